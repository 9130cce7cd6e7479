# Cases for pmr-floor.yaml. The rows are made up; no expected value comes from the engine.
language: 1

# Three LTN, whose PMR on 1 April 2024 is 91, 456 and 1186 days. Their rate on t-3 is 0%, so each is estimated at 1000.
rows:
  bonds: |
    id,type,maturity
    L24,LTN,2024-07-01
    L25,LTN,2025-07-01
    L27,LTN,2027-07-01
  offerings: |
    date,id
    2023-01-05..2023-01-06,L24
    2023-01-05..2023-01-06,L25
    2023-01-05..2023-01-06,L27
  bond_quantities: |
    date,id,quantity
    2023-01-05,L24,100
    2023-01-05,L25,100
    2023-01-05,L27,100
  bond_quotes: |
    date,id,rate,price
    2024-03-26,L24,0,
    2024-03-26,L25,0,
    2024-03-26,L27,0,
    2024-03-27..2024-04-02,L24,10,980
    2024-03-27..2024-04-02,L25,10,900
    2024-03-27..2024-04-01,L27,10,700
    2024-04-02,L27,10,707

cases:
  IRF-M P2 drops the shortest bond in part, at the prices estimated from t-3:
    source: TD2060 §1, note 1
    index: IRF-M P2
    expect:
      2024-04-01:
        quantities: { L24: 11.901306, L25: 100, L27: 100 } # q × (780 - 91) = 100 × (456 - 780) + 100 × (1186 - 780)
        weights: { L24: 6.7943% } # at the closing prices: 11,663.28 / 171,663.28
      2024-04-02: { level: 1004.077750 } # 1000 × (1 + 700 / 171,663.28)

  IRF-M P3 drops one bond and part of the next, at the closing prices until May 2024:
    source: ANBIMA's published series
    index: IRF-M P3
    expect:
      2024-04-01:
        members: [L25, L27]
        quantities: { L25: 9.038396, L27: 100 } # q × 900 × (1110 - 456) = 100 × 700 × (1186 - 1110)
      2024-04-02: { level: 1008.958904 } # 1000 × (1 + 700 / 78,134.557)

  IRF-M P3 estimates prices from June 2024:
    source: ANBIMA's published series
    index: IRF-M P3
    rows:
      bond_quotes: |
        date,id,rate,price
        2024-04-26,L25,0,
        2024-04-26,L27,0,
        2024-05-02,L25,10,900
        2024-05-02,L27,10,700
        2024-05-28,L25,0,
        2024-05-28,L27,0,
        2024-06-03,L25,10,900
        2024-06-03,L27,10,700
    expect:
      2024-05-02: { quantities: { L24: 0, L25: 5.109489 } } # q × 900 × (1110 - 425) = 100 × 700 × (1155 - 1110)
      2024-06-03: { quantities: { L24: 0, L25: 1.813110 } } # q × (1110 - 393) = 100 × (1123 - 1110)

  a portfolio above the floor is left as it is:
    source: TD2060 §1, note 1
    index: IRF-M P2
    rows:
      bond_quantities: |
        date,id,quantity
        2024-03-01,L27,300
    expect:
      2024-04-01: { quantities: { L24: 100.000000, L25: 100.000000, L27: 300.000000 } } # the mean is 821

  bonds go in order of PMR, not of maturity:
    about: The NTN-F matures after L25, but its coupons bring its PMR down to 446 days.
    source: ANBIMA's published series
    index: IRF-M P3
    rows:
      bonds: |
        id,type,maturity
        F25,NTN-F,2025-07-15
      offerings: |
        date,id
        2023-01-05..2023-01-06,F25
      bond_quantities: |
        date,id,quantity
        2023-01-05,F25,100
      bond_quotes: |
        date,id,rate,price
        2024-04-01,F25,10,1000
    expect:
      2024-04-01: { members: [L25, L27], quantities: { L25: 9.038396 } }

  IMA-B 5 P2 is IMA-B 5 with the floor:
    about: At 6%, the estimated prices are 4037.164 and 4041.108. The PMR are 122 and 1429.7288 days.
    source: TD2060 §1, note 1
    index: IMA-B 5 P2
    rows:
      bonds: |
        id,type,maturity
        B24,NTN-B,2024-08-15
        B28,NTN-B,2028-08-15
        B35,NTN-B,2035-05-15
      offerings: |
        date,id
        2023-01-05..2023-01-06,B24
        2023-01-05..2023-01-06,B28
        2023-01-05..2023-01-06,B35
      bond_quantities: |
        date,id,quantity
        2023-01-05,B24,300
        2023-01-05,B28,100
        2023-01-05,B35,100
      bond_quotes: |
        date,id,rate,price
        2024-04-10,B24,6,
        2024-04-10,B28,6,
        2024-04-11..2024-04-16,B24,7,4000
        2024-04-11..2024-04-15,B28,7,4000
        2024-04-16,B28,7,4040
      vna: |
        date,type,vna
        2024-04-15,NTN-B,4000
    expect:
      2024-04-15:
        members: [B24, B28]
        quantities: { B24: 98.839446, B28: 100 } # q × 4037.164 × (780 - 122) = 100 × 4041.108 × (1429.7288 - 780)
      2024-04-16: { level: 1005.029183 } # 1000 × (1 + 1% × 100 / 198.839446)

  IMA-B 5 P2 migrated in four steps before IMA-B 5 did:
    source: ANBIMA's published series
    index: IMA-B 5 P2
    rows:
      bonds: |
        id,type,maturity
        X,NTN-B,2020-08-15
      offerings: |
        date,id
        2011-01-05..2011-01-06,X
      bond_quantities: |
        date,id,quantity
        2011-01-05,X,200
      bond_quotes: |
        date,id,rate
        2015-06-10..2015-06-15,X,6
      vna: |
        date,type,vna
        2015-06-15,NTN-B,2600
    expect:
      2015-06-15: { shares: { X: 50% }, quantities: { X: 100 } } # 62 months left

  a floor that no bond reaches is an error:
    index: IRF-M P3
    rows:
      bond_quotes: |
        date,id,rate
        2024-07-01,L27,10
    from: 2024-07-01
    error: [IRF-M P3 on 2024-07-01, floor, cannot be met, "1095"]
