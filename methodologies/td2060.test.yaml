# Cases for td2060.yaml. The rows are made up; no expected value comes from the engine.
language: 1

rows:
  bonds: |
    id,type,maturity
    B55,NTN-B,2055-05-15
    B60,NTN-B,2060-08-15
  offerings: |
    date,id
    2022-01-12..2022-01-13,B55
    2022-01-12..2022-01-13,B60
  bond_quantities: |
    date,id,quantity
    2022-01-12,B55,300
    2022-01-12,B60,100

cases:
  the index starts at 1000 with the one bond:
    source: TD2060 §1, §2, §3
    rows:
      bond_quotes: |
        date,id,rate,price
        2022-02-14..2022-02-15,B60,6,4000
        2022-02-16,B60,6,4040
    expect:
      2022-02-14: { level: none }
      2022-02-15: { level: 1000.000000, members: [B60], holdings: { B60: 0.250000 } }
      2022-02-16: { level: 1010.000000 }

  the coupon is reinvested at the rebalancing of August, with the quantity of t-3:
    source: TD2060 §2, §3
    rows:
      bond_quantities: |
        date,id,quantity
        2024-08-12,B60,150
        2024-08-13,B60,200
      bond_quotes: |
        date,id,rate,price
        2024-08-14,B60,6,4000
        2024-08-15,B60,6,3900
        2024-08-16,B60,6,3939
      vna: |
        date,type,vna
        2024-08-15,NTN-B,4000
    expect:
      2024-08-14: { quantities: { B60: 100 } }
      2024-08-15:
        level: 1004.563010 # 0.25 × (3900 + 118.25204)
        quantities: { B60: 150 }
        holdings: { B60: 0.257580 } # 1004.56301 / 3900
      2024-08-16: { level: 1014.608640 }

  it is rebalanced twice a year, on the next business day if need be:
    source: TD2060 §2, §9
    rows:
      bond_quotes: |
        date,id,rate,price
        2024-10-01,B60,6,4000
    expect:
      2024-10-01:
        values: { last_rebalancing: 2024-08-15, next_rebalancing: 2025-02-17, publication/preview: none, notice: 120 days }

  a day without a quote is priced at the last rate:
    source: TD2060 §4.b, appendix
    rows:
      bond_quotes: |
        date,id,rate,price
        2024-10-01,B60,0,12000
        2024-10-02,B55,6,4000
      vna: |
        date,type,vna
        2024-10-02,NTN-B,4000
    from: 2024-10-01
    expect:
      2024-10-02: # at 0%, 100 + 72 × 2.956301 = 312.8536
        level: 1042.845333 # 4000 × 312.8536% / 12,000
        statistics: { yield: 0.0000 }

  at the first close with a PMR under 780 it becomes IMA-B 5 P2:
    about: The PMR of the five flows that are left falls by one a day, and crosses 780 on Sunday 12 May 2058.
    source: TD2060 §1, §2
    rows: &in-2058
      bonds: |
        id,type,maturity
        B62,NTN-B,2062-08-15
      offerings: |
        date,id
        2050-01-05..2050-01-06,B62
      bond_quantities: |
        date,id,quantity
        2050-01-05,B62,300
        2058-05-02,B62,400
      bond_quotes: |
        date,id,rate,price
        2058-04-01..2058-05-10,B60,6,10000
        2058-05-13..2058-05-16,B60,6,10100
        2058-04-01..2058-05-10,B62,6,9000
        2058-05-13,B62,6,10100
        2058-05-14..2058-05-16,B62,6,10302
      vna: |
        date,type,vna
        2058-04-01..2058-05-16,NTN-B,10000
    expect:
      2058-05-10: { members: [B60], statistics: { pmr: 781.944 } }
      2058-05-13: # the portfolio that IMA-B 5 P2 chose on 15 April
        level: 1010.000000
        statistics: { pmr: 778.944 }
        quantities: { B60: 100, B62: 300 }
      2058-05-14: { level: 1025.150000 } # B62 is 75% of it, and rises by 2%
      2058-05-15: { quantities: { B60: 100, B62: 400 } } # its PMR is now far above 780, and it does not go back
      2058-05-16: { level: 1025.150000 }

  a run that starts after the switch holds IMA-B 5 P2 too:
    source: TD2060 §2
    rows: *in-2058
    expect:
      2058-05-16: { quantities: { B60: 100, B62: 400 } }

  a run that starts after the bond has matured holds IMA-B 5 P2:
    about: The quantity of 0 at maturity is no buyback, which would lead to B63 alone.
    source: TD2060 §2
    rows:
      bonds: |
        id,type,maturity
        B63,NTN-B,2063-08-15
        B64,NTN-B,2064-08-15
      offerings: |
        date,id
        2050-01-05..2050-01-06,B63
        2050-01-05..2050-01-06,B64
      bond_quantities: |
        date,id,quantity
        2050-01-05,B63,100
        2050-01-05,B64,300
        2060-08-16,B60,0
      bond_quotes: |
        date,id,rate,price
        2061-02-01..2061-03-22,B63,6,10000
        2061-02-01..2061-03-21,B64,6,10000
        2061-03-22,B64,6,10100
      vna: |
        date,type,vna
        2061-02-01..2061-03-22,NTN-B,10000
    expect:
      2061-03-21: { members: [B63, B64] }
      2061-03-22: { level: 1007.500000 }

  after a total buyback it takes the next maturity:
    source: TD2060 §6
    rows:
      bonds: |
        id,type,maturity
        B65,NTN-B,2065-05-15
        B70,NTN-B,2070-08-15
      bond_quantities: |
        date,id,quantity
        2024-01-05,B65,50
        2024-01-05,B70,50
        2024-10-02,B60,0
      bond_quotes: |
        date,id,rate,price
        2024-10-01,B60,6,4000
        2024-10-02,B60,6,4040
        2024-10-02,B65,6,5000
        2024-10-03,B65,6,5100
    expect:
      2024-10-01: { members: [B60] }
      2024-10-02: { level: 1010.000000, members: [B65] }
      2024-10-03: { level: 1030.200000 }

  the next maturity may be one issued on the day of the buyback:
    source: assumed
    rows:
      bonds: |
        id,type,maturity
        B65,NTN-B,2065-05-15
      bond_quantities: |
        date,id,quantity
        2024-10-02,B65,80
        2024-10-02,B60,0
      bond_quotes: |
        date,id,rate,price
        2024-10-01..2024-10-02,B60,6,4000
        2024-10-02,B65,6,5000
        2024-10-03,B65,6,5100
    from: 2024-10-01
    expect:
      2024-10-02: { quantities: { B60: 0, B65: 80 } }
      2024-10-03: { level: 1020.000000 }

  without a later maturity a total buyback ends it:
    source: TD2060 §6
    rows:
      bond_quantities: |
        date,id,quantity
        2024-10-02,B60,0
      bond_quotes: |
        date,id,rate,price
        2024-10-01,B60,6,4000
        2024-10-02,B60,6,4040
        2024-10-01..2024-10-03,B55,6,4000
    from: 2024-10-01
    expect:
      2024-10-02: { level: 1010.000000, members: [] }
      2024-10-03: { level: none }

  the operator may call a rebalancing:
    about: The row for Saturday acts on Monday. The other index's row does nothing.
    source: TD2060 §5
    rows:
      extraordinary_rebalancings: |
        date,index
        2024-10-03,TD2050
        2024-10-05,td 2060
      bond_quantities: |
        date,id,quantity
        2024-09-02,B60,150
      bond_quotes: |
        date,id,rate,price
        2024-10-01..2024-10-08,B60,6,4000
    from: 2024-10-01
    expect:
      2024-10-04: { quantities: { B60: 100 } }
      2024-10-07: { quantities: { B60: 150 } }
      2024-10-08: { level: 1000.000000 }
