# Cases for ida.yaml. The rows are made up; no expected value comes from the engine.
language: 1

# The cap needs ten issuers: G0 to G9 are those, at R$ 100,000 each. Everything is priced at 1000 on Monday 1 April 2024,
# when IDA-IPCA holds 0.5 of A, 0.3 of B and 0.2 of C. From the 2nd, A is at 1010 and B at 1020; each case says what becomes of C.
rows:
  debentures: |
    id,issuer,indexer,maturity,issued_volume,combo,infrastructure,priced_since
    A,A,IPCA,2030-01-15,100000000,,true,2020-01-02
    B,B,IPCA,2030-01-15,100000000,,false,2020-01-02
    C,C,IPCA,2030-01-15,100000000,,false,2020-01-02
    D,D,DI,2030-01-15,100000000,,false,2020-01-02
    G0,G0,PRE,2030-01-15,100000000,,false,2010-01-04
    G1,G1,PRE,2030-01-15,100000000,,false,2010-01-04
    G2,G2,PRE,2030-01-15,100000000,,false,2010-01-04
    G3,G3,PRE,2030-01-15,100000000,,false,2010-01-04
    G4,G4,PRE,2030-01-15,100000000,,false,2010-01-04
    G5,G5,PRE,2030-01-15,100000000,,false,2010-01-04
    G6,G6,PRE,2030-01-15,100000000,,false,2010-01-04
    G7,G7,PRE,2030-01-15,100000000,,false,2010-01-04
    G8,G8,PRE,2030-01-15,100000000,,false,2010-01-04
    G9,G9,PRE,2030-01-15,100000000,,false,2010-01-04
  debenture_quantities: |
    date,id,quantity
    2020-01-02,A,50
    2020-01-02,B,30
    2020-01-02,C,20
    2020-01-02,D,40
    2010-01-04,G0,100
    2010-01-04,G1,100
    2010-01-04,G2,100
    2010-01-04,G3,100
    2010-01-04,G4,100
    2010-01-04,G5,100
    2010-01-04,G6,100
    2010-01-04,G7,100
    2010-01-04,G8,100
    2010-01-04,G9,100
  ratings: |
    date,id,agency,rating
    2020-01-02,A,Fitch,AAA
    2020-01-02,B,Fitch,AA
    2020-01-02,C,Fitch,AAA
    2020-01-02,D,Fitch,AAA
    2010-01-04,G0,Fitch,AAA
    2010-01-04,G1,Fitch,AAA
    2010-01-04,G2,Fitch,AAA
    2010-01-04,G3,Fitch,AAA
    2010-01-04,G4,Fitch,AAA
    2010-01-04,G5,Fitch,AAA
    2010-01-04,G6,Fitch,AAA
    2010-01-04,G7,Fitch,AAA
    2010-01-04,G8,Fitch,AAA
    2010-01-04,G9,Fitch,AAA
  debenture_quotes: |
    date,id,price,duration
    2024-04-01,A,1000,1000
    2024-04-01,B,1000,500
    2024-04-01,C,1000,250
    2024-04-01,D,1000,250
    2024-04-02..2024-05-03,A,1010,1000
    2024-04-02..2024-05-03,B,1020,500
    2024-04-02..2024-05-03,D,1005,250
    2024-04-01..2024-05-03,G0,1000,250
    2024-04-01..2024-05-03,G1,1000,250
    2024-04-01..2024-05-03,G2,1000,250
    2024-04-01..2024-05-03,G3,1000,250
    2024-04-01..2024-05-03,G4,1000,250
    2024-04-01..2024-05-03,G5,1000,250
    2024-04-01..2024-05-03,G6,1000,250
    2024-04-01..2024-05-03,G7,1000,250
    2024-04-01..2024-05-03,G8,1000,250
    2024-04-01..2024-05-03,G9,1000,250
  debenture_events: |
    date,id,kind

cases:
  # ---- §1, §2, §4: the family and its level

  IDA-Geral holds every eligible series, whatever its indexer:
    source: IDA §1, §4
    index: IDA-Geral
    rows: &C-at-990
      debenture_quotes: |
        date,id,price
        2024-04-02..2024-05-02,C,990
    expect:
      2024-04-01: { members: [A, B, C, D, G0, G1, G2, G3, G4, G5, G6, G7, G8, G9] }
      2024-04-02: { level: 1000.96491200 } # 1,141,100 / 1,140,000 = 1000.9649122…

  IDA-DI holds the series that pay the DI:
    source: IDA §1
    index: IDA-DI
    expect:
      2024-04-01: { members: [D] }
      2024-04-02: { level: 1005.000000 }

  IDA-IPCA holds the series linked to the IPCA:
    source: IDA §1, §3.b, §4
    index: IDA-IPCA
    rows: *C-at-990
    expect:
      2024-04-01: { members: [A, B, C], holdings: { A: 0.500000, B: 0.300000, C: 0.200000 } }
      2024-04-02: { level: 1009.000000, statistics: { return_day: 0.9000 } } # 505 + 306 + 198

  Infraestrutura holds those of Law 12.431:
    source: IDA §1
    index: IDA-IPCA Infraestrutura
    expect:
      2024-04-01: { members: [A], values: { base/date: 2016-05-02 } }
      2024-04-02: { level: 1010.000000 }

  ex-Infraestrutura holds the rest:
    source: IDA §1
    index: IDA-IPCA ex-Infraestrutura
    rows: *C-at-990
    expect:
      2024-04-01: { members: [B, C] }
      2024-04-02: { level: 1008.000000 } # (306 + 198) / 0.5

  IDA-IGPM ends on 3 November 2014:
    source: IDA §1, note 1
    index: IDA-IGPM
    rows: &in-2014
      debentures: |
        id,issuer,indexer,maturity,issued_volume,combo,infrastructure,priced_since
        M,M,IGP-M,2030-01-15,100000000,,false,2010-01-04
        OLD,OLD,DI,2030-01-15,50000000,,false,2014-09-29
        NEW,NEW,DI,2030-01-15,50000000,,false,2014-09-30
      debenture_quantities: |
        date,id,quantity
        2010-01-04,M,50
        2010-01-04,OLD,10
        2010-01-04,NEW,10
      ratings: |
        date,id,agency,rating
        2010-01-04,M,Fitch,AAA
        2010-01-04,OLD,Fitch,AAA
        2010-01-04,NEW,Fitch,AAA
      debenture_quotes: |
        date,id,price
        2014-10-01..2014-10-31,M,1000
        2014-10-01..2014-11-04,OLD,1000
        2014-10-01..2014-11-04,NEW,1000
        2014-11-03,M,1020
        2014-10-01..2014-11-04,G0,1000
        2014-10-01..2014-11-04,G1,1000
        2014-10-01..2014-11-04,G2,1000
        2014-10-01..2014-11-04,G3,1000
        2014-10-01..2014-11-04,G4,1000
        2014-10-01..2014-11-04,G5,1000
        2014-10-01..2014-11-04,G6,1000
        2014-10-01..2014-11-04,G7,1000
        2014-10-01..2014-11-04,G8,1000
        2014-10-01..2014-11-04,G9,1000
    expect:
      2014-10-31: { members: [M] }
      2014-11-03: { level: 1020.000000 }
      2014-11-04: { level: none }

  IDA-Geral ex-IGPM ends with it:
    source: IDA §1, note 1
    index: IDA-Geral ex-IGPM
    rows: *in-2014
    expect:
      2014-10-31: { members: [OLD, G0, G1, G2, G3, G4, G5, G6, G7, G8, G9] }
      2014-11-03: { level: 1000.000000 }
      2014-11-04: { level: none }

  the base, the timetable and the notice are the text's:
    source: IDA §2, §3.c, §7, §9
    index: IDA-Geral
    expect:
      2024-04-01:
        values:
          base/date: 2011-06-01
          base/level: 1000
          next_rebalancing: 2024-05-02
          publication/preview: 2024-03-27 # the 29th was Good Friday
          publication/results: 2024-04-02
          notice: 120 days

  # ---- §3.a: eligibility

  a series needs R$ 100 million, alone or in its combo:
    source: IDA §3.a, note 2
    index: IDA-DI
    rows:
      debentures: |
        id,issuer,indexer,maturity,issued_volume,combo,infrastructure,priced_since
        SMALL,SMALL,DI,2030-01-15,99999999,,false,2020-01-02
        K1,K,DI,2030-01-15,60000000,K,false,2020-01-02
        K2,K,IPCA,2030-01-15,40000000,K,false,2020-01-02
        J1,J,DI,2030-01-15,60000000,J,false,2020-01-02
        J2,J,DI,2030-01-15,60000000,,false,2020-01-02
      debenture_quantities: |
        date,id,quantity
        2020-01-02,SMALL,10
        2020-01-02,K1,10
        2020-01-02,K2,10
        2020-01-02,J1,10
        2020-01-02,J2,10
      ratings: |
        date,id,agency,rating
        2020-01-02,SMALL,Fitch,AAA
        2020-01-02,K1,Fitch,AAA
        2020-01-02,K2,Fitch,AAA
        2020-01-02,J1,Fitch,AAA
        2020-01-02,J2,Fitch,AAA
      debenture_quotes: |
        date,id,price
        2024-04-01,SMALL,1000
        2024-04-01,K1,1000
        2024-04-01,K2,1000
        2024-04-01,J1,1000
        2024-04-01,J2,1000
    expect:
      2024-04-01:
        members: [D, K1]
        left out: { SMALL: large enough, J1: large enough, J2: large enough }

  the volume rule starts in November 2014, and spares the series already in:
    about: Both are of R$ 50 million. OLD was in the sample just in time for October's portfolio, and NEW one day late.
    source: IDA §3.a, note 3
    index: IDA-DI
    rows: *in-2014
    expect:
      2014-10-01: { members: [OLD], values: { combined_volume: { OLD: 50000000 } } }
      2014-11-03: { members: [OLD], left out: { NEW: large enough } }

  a series must mature after the window's last day:
    source: IDA §3.a
    index: IDA-DI
    rows:
      debentures: |
        id,issuer,indexer,maturity,issued_volume,combo,infrastructure,priced_since
        LAST,LAST,DI,2024-05-02,100000000,,false,2020-01-02
        AFTER,AFTER,DI,2024-05-03,100000000,,false,2020-01-02
      debenture_quantities: |
        date,id,quantity
        2020-01-02,LAST,10
        2020-01-02,AFTER,10
      ratings: |
        date,id,agency,rating
        2020-01-02,LAST,Fitch,AAA
        2020-01-02,AFTER,Fitch,AAA
      debenture_quotes: |
        date,id,price
        2024-04-01,LAST,1000
        2024-04-01,AFTER,1000
    expect:
      2024-04-01: { members: [D, AFTER], left out: { LAST: outlives the window } }

  an announced call stands for the maturity:
    about: A's call falls in April's window and B's in May's. C's is announced after the rebalancing.
    source: IDA §3.a, note 4
    index: IDA-IPCA
    rows:
      debenture_quotes: |
        date,id,price
        2024-04-02..2024-05-02,C,990
      debenture_events: |
        date,id,kind,call_date
        2024-03-20,A,call_announced,2024-04-25
        2024-03-20,B,call_announced,2024-05-20
        2024-04-02,C,call_announced,2024-07-15
    expect:
      2024-04-01:
        members: [B, C]
        left out: { A: outlives the window }
        values: { final_date: { B: 2024-05-20, C: 2030-01-15 } }
      2024-05-02: { members: [C], left out: { B: outlives the window } }

  the lowest of the agencies' ratings must be BBB- or better:
    source: IDA §3.a, note 5
    index: IDA-IPCA
    rows:
      ratings: |
        date,id,agency,rating
        2024-03-01,A,Moody's,Ba1
        2024-03-01,B,S&P,BBB-
        2024-02-01,C,S&P,BB
        2024-03-01,C,S&P,A
    expect:
      2024-04-01:
        members: [B, C]
        left out: { A: investment grade }
        values: { rating: { A: BB+, B: BBB-, C: A } }

  national scales map onto one scale:
    source: assumed
    index: IDA-IPCA
    rows:
      ratings: |
        date,id,agency,rating
        2024-03-01,A,S&P,brAA+
        2024-03-01,B,Fitch,BBB(bra)
        2024-03-01,C,Moody's,Baa3.br
        2024-03-01,D,Moody's,BB+.br
    expect:
      2024-04-01:
        members: [A, B, C]
        left out: { D: investment grade }
        values: { rating: { A: AA+, B: BBB, C: BBB-, D: BB+ } }

  a series without a rating is left out:
    about: The only rating of A is withdrawn. B keeps one of its two.
    source: assumed
    index: IDA-IPCA
    rows:
      ratings: |
        date,id,agency,rating
        2024-03-01,A,Fitch,
        2024-02-01,B,S&P,BB
        2024-03-01,B,S&P,
    expect:
      2024-04-01: { members: [B, C], left out: { A: investment grade } }

  a downgrade or a default acts only at the next rebalancing:
    source: IDA §3.a, note 6
    index: IDA-IPCA
    rows:
      debenture_quotes: |
        date,id,price
        2024-04-02..2024-05-02,C,990
      ratings: |
        date,id,agency,rating
        2024-04-10,A,Fitch,BB+
      debenture_events: |
        date,id,kind
        2024-04-10,B,default
    from: 2024-04-01
    expect:
      2024-04-30: { members: [A, B, C] }
      2024-05-02:
        level: 1009.000000
        members: [C]
        left out: { A: investment grade, B: up to date }

  a series that has made up its arrears is eligible again:
    source: IDA §3.a
    index: IDA-IPCA
    rows:
      debenture_events: |
        date,id,kind
        2024-01-10,A,default
        2024-02-10,A,cure
        2024-01-10,B,default
        2024-02-10,B,cure
        2024-03-10,B,default
    expect:
      2024-04-01: { members: [A, C], left out: { B: up to date } }

  a series needs two business days in the sample, and a price:
    source: IDA §3.a
    index: IDA-DI
    rows:
      debentures: |
        id,issuer,indexer,maturity,issued_volume,combo,infrastructure,priced_since
        T2,T2,DI,2030-01-15,100000000,,false,2024-03-27
        T1,T1,DI,2030-01-15,100000000,,false,2024-03-28
        UNPRICED,UNPRICED,DI,2030-01-15,100000000,,false,2020-01-02
      debenture_quantities: |
        date,id,quantity
        2020-01-02,T2,10
        2020-01-02,T1,10
        2020-01-02,UNPRICED,10
      ratings: |
        date,id,agency,rating
        2020-01-02,T2,Fitch,AAA
        2020-01-02,T1,Fitch,AAA
        2020-01-02,UNPRICED,Fitch,AAA
      debenture_quotes: |
        date,id,price
        2024-04-01,T2,1000
        2024-04-01,T1,1000
        2024-03-28,UNPRICED,1000
    expect:
      2024-04-01:
        members: [D, T2]
        left out: { T1: two days in the sample, UNPRICED: has a price }

  # ---- §3.b: quantities and the cap

  quantities are those of t-3, not t-2:
    source: IDA §3.b
    index: IDA-Geral
    rows:
      debenture_quantities: |
        date,id,quantity
        2024-03-26,A,60
        2024-03-27,A,70
    expect:
      2024-04-01: { quantities: { A: 60 } }

  a series that had no quantity on t-3 waits a month:
    source: assumed
    index: IDA-DI
    rows:
      debentures: |
        id,issuer,indexer,maturity,issued_volume,combo,infrastructure,priced_since
        X,X,DI,2030-01-15,100000000,,false,2024-03-27
      debenture_quantities: |
        date,id,quantity
        2024-03-27,X,10
      ratings: |
        date,id,agency,rating
        2024-03-27,X,Fitch,AAA
      debenture_quotes: |
        date,id,price
        2024-04-01..2024-05-02,X,1000
    expect:
      2024-04-01: { members: [D] }
      2024-05-02: { members: [D, X] }

  an issuer over 10% is cut to it, pro rata, and the rest are untouched:
    source: IDA §3.b
    index: IDA-Geral
    rows:
      debentures: |
        id,issuer,indexer,maturity,issued_volume,combo,infrastructure,priced_since
        X1,X,DI,2030-01-15,100000000,,false,2020-01-02
        X2,X,DI,2030-01-15,100000000,,false,2020-01-02
      debenture_quantities: |
        date,id,quantity
        2020-01-02,X1,120
        2020-01-02,X2,60
      ratings: |
        date,id,agency,rating
        2020-01-02,X1,Fitch,AAA
        2020-01-02,X2,Fitch,AAA
      debenture_quotes: |
        date,id,price
        2024-04-01,X1,1000
        2024-04-01,X2,1000
    expect:
      2024-04-01: # X may be worth 1,140,000 / 9
        quantities: { X1: 84.444444, X2: 42.222222, A: 50.000000, G0: 100.000000 }
        weights: { X1: 6.666667%, X2: 3.333333% }

  the cap is repeated while a cut takes another issuer over it:
    about: Y has 8.1% before the cut of X, and 12.3% after. With both at 10%, the other 1,140,000 are 80%.
    source: IDA §3.b
    index: IDA-Geral
    rows: &heavy-issuers
      debentures: |
        id,issuer,indexer,maturity,issued_volume,combo,infrastructure,priced_since
        X1,X,IPCA,2030-01-15,100000000,,false,2020-01-02
        X2,X,DI,2030-01-15,100000000,,false,2020-01-02
        Y,Y,IPCA,2030-01-15,100000000,,false,2020-01-02
      debenture_quantities: |
        date,id,quantity
        2020-01-02,X1,600
        2020-01-02,X2,300
        2020-01-02,Y,180
      ratings: |
        date,id,agency,rating
        2020-01-02,X1,Fitch,AAA
        2020-01-02,X2,Fitch,AAA
        2020-01-02,Y,Fitch,AAA
      debenture_quotes: |
        date,id,price
        2024-04-01,X1,1000
        2024-04-01,X2,1000
        2024-04-01,Y,1000
    expect:
      2024-04-01:
        quantities: { X1: 95.000000, X2: 47.500000, Y: 142.500000, G0: 100.000000 }
        weights: { Y: 10.000000% }

  a sub-index takes the capped quantities, and has no cap of its own:
    source: IDA §3.b
    index: IDA-IPCA
    rows: *heavy-issuers
    expect:
      2024-04-01:
        quantities: { X1: 95.000000, Y: 142.500000, A: 50.000000 }
        weights: { Y: 42.2222% } # 142.5 / 337.5

  the cap is applied only at a rebalancing:
    source: assumed
    index: IDA-Geral
    rows:
      debenture_quotes: |
        date,id,price
        2024-04-02..2024-05-02,C,10000
    from: 2024-04-01
    expect:
      2024-04-30: { weights: { C: 15.1366% } } # 200,000 / 1,321,300
      2024-05-02: { weights: { C: 10.0000% } }

  # ---- §5.a: exclusions. The 200 points of C go to A and B, whose holdings grow by 200 / 800.

  a series without a price is excluded, and may return at the next rebalancing:
    source: IDA §5.a, note 7
    index: IDA-IPCA
    rows:
      debenture_quotes: |
        date,id,price
        2024-04-03..2024-05-03,C,990
    from: 2024-04-01
    expect:
      2024-04-02: &without-C
        members: [A, B]
        holdings: { A: 0.625000, B: 0.375000 }
        level: 1013.750000 # 0.625 × 1010 + 0.375 × 1020
      2024-04-30: { members: [A, B] }
      2024-05-02: { members: [A, B, C] }
      2024-05-03: { level: 1013.750000 }

  a change of terms excludes a series, though it has a price:
    source: IDA §5.a, note 7
    index: IDA-IPCA
    rows:
      debenture_quotes: |
        date,id,price
        2024-04-02..2024-05-02,C,990
      debenture_events: |
        date,id,kind
        2024-04-02,C,terms_change
    from: 2024-04-01
    expect:
      2024-04-02: *without-C
      2024-05-02: { members: [A, B, C] }

  a total buyback excludes a series for good:
    source: IDA §5.a
    index: IDA-IPCA
    rows:
      debenture_quotes: |
        date,id,price
        2024-04-02..2024-05-02,C,990
      debenture_events: |
        date,id,kind
        2024-04-02,C,total_buyback
    from: 2024-04-01
    expect:
      2024-04-02: *without-C
      2024-05-02: { left out: { C: still in the market } }

  a new indexer excludes a series:
    source: IDA §5.a
    index: IDA-IPCA
    rows: &new-indexer
      debenture_quotes: |
        date,id,price
        2024-04-02..2024-05-02,C,990
      debenture_events: |
        date,id,kind,new_indexer
        2024-04-02,C,indexer_change,DI
    from: 2024-04-01
    expect:
      2024-04-02: *without-C
      2024-05-02: { members: [A, B] }

  it returns under its new indexer at the next rebalancing:
    source: IDA §5.a
    index: IDA-DI
    rows: *new-indexer
    expect:
      2024-04-30: { members: [D] }
      2024-05-02: { members: [C, D] }

  an event dated on a weekend acts on the next business day:
    source: assumed
    index: IDA-IPCA
    rows:
      debenture_quotes: |
        date,id,price
        2024-04-02..2024-05-02,C,990
      debenture_events: |
        date,id,kind
        2024-04-06,C,terms_change
    from: 2024-04-01
    expect:
      2024-04-05: { members: [A, B, C] }
      2024-04-08: { members: [A, B], level: 1009.000000 }

  # ---- §5.b: adjustments

  a partial buyback passes the points bought back to the others:
    source: IDA §5.b
    index: IDA-IPCA
    rows:
      debenture_quotes: |
        date,id,price
        2024-04-02..2024-05-02,C,990
      debenture_events: |
        date,id,kind,amount
        2024-04-02,C,partial_buyback,0.5
    from: 2024-04-01
    expect:
      2024-04-02:
        holdings: { A: 0.562500, B: 0.337500, C: 0.100000 } # A and B grow by 100 / 800
        quantities: { A: 50, C: 10 }
        level: 1011.375000 # 568.125 + 344.25 + 99

  payments count in the level, and then go to the series that paid nothing:
    source: IDA §4, §5.b
    index: IDA-IPCA
    rows:
      debenture_quotes: |
        date,id,price
        2024-04-02,C,950
        2024-04-03,C,1000
      debenture_events: |
        date,id,kind,amount
        2024-04-02,C,interest,25
        2024-04-02,C,amortization,10
        2024-04-02,C,premium,5
    from: 2024-04-01
    expect:
      2024-04-02: &C-paid-40
        level: 1009.000000 # 505 + 306 + 0.2 × (950 + 40)
        holdings: { A: 0.504932, B: 0.302959, C: 0.200000 } # A and B grow by 8 / 811
      2024-04-03: { level: 1019.000000 } # 819 + 0.2 × 1000

  an extraordinary amortization is a payment too:
    source: IDA §5.b
    index: IDA-IPCA
    rows:
      debenture_quotes: |
        date,id,price
        2024-04-02,C,950
      debenture_events: |
        date,id,kind,amount
        2024-04-02,C,extraordinary_amortization,40
    from: 2024-04-01
    expect:
      2024-04-02: *C-paid-40

  a series that is redeemed is paid, not excluded for want of a price:
    source: IDA §4, §5.b
    index: IDA-IPCA
    rows:
      debenture_events: |
        date,id,kind,amount
        2024-04-02,C,redemption,1000
        2024-04-02,C,interest,30
    from: 2024-04-01
    expect:
      2024-04-02:
        level: 1017.000000 # 505 + 306 + 0.2 × 1030
        members: [A, B]
        holdings: { A: 0.627004, B: 0.376202 } # they grow by 206 / 811
      2024-04-03: { level: 1017.000000 }

  when every member pays, the cash goes to all:
    source: assumed
    index: IDA-DI
    rows:
      debenture_events: |
        date,id,kind,amount
        2024-04-02,D,interest,201
    from: 2024-04-01
    expect:
      2024-04-02: { level: 1206.000000, holdings: { D: 1.200000 } }
      2024-04-03: { level: 1206.000000 }

  an exclusion, a buyback and a payment may fall on one day:
    about: C has no price, and half of B is bought back, so A takes 350 points and holds 0.85. Its interest then goes to B.
    source: IDA §5
    index: IDA-IPCA
    rows:
      debenture_events: |
        date,id,kind,amount
        2024-04-02,B,partial_buyback,0.5
        2024-04-02,A,interest,18
    from: 2024-04-01
    expect:
      2024-04-02:
        level: 1026.800000 # 0.85 × (1010 + 18) + 0.15 × 1020
        members: [A, B]
        holdings: { A: 0.850000, B: 0.165000 } # 0.15 + 0.85 × 18 / 1020
      2024-04-03: { level: 1026.800000 }

  a run that starts after an event has the portfolio that it left:
    source: IDA §5
    index: IDA-IPCA
    rows:
      debenture_quotes: |
        date,id,price
        2024-04-02..2024-05-02,C,990
      debenture_events: |
        date,id,kind,amount
        2024-04-02,C,partial_buyback,0.5
    start: 1011.375
    expect:
      2024-04-15: { holdings: { A: 0.562500, B: 0.337500, C: 0.100000 } }

  # ---- §7.d and the appendix

  the composition is by lowest rating, in value and in count:
    source: IDA §7.d, note 8
    index: IDA-IPCA
    rows:
      ratings: |
        date,id,agency,rating
        2024-03-01,C,S&P,brAA
    expect:
      2024-04-01:
        composition:
          rating:
            AAA: { weight: 50.00%, count: 1 }
            AA: { weight: 50.00%, count: 2 }

  duration is the mean weighted by value:
    source: IDA appendix
    index: IDA-IPCA
    rows:
      debenture_quotes: |
        date,id,price,duration
        2024-04-02,C,990,250
        2024-04-03,C,990,
    from: 2024-04-01
    expect:
      2024-04-02: { statistics: { duration: 701.1893 } } # (505 × 1000 + 306 × 500 + 198 × 250) / 1009
      2024-04-03: { statistics: { duration: 811.3440 } } # C has none, and is left out: 658,000 / 811

  # ---- Bad input

  an unknown rating is refused:
    index: IDA-Geral
    rows:
      ratings: |
        date,id,agency,rating
        2024-03-01,A,S&P,AAAA
    error: AAAA

  an unknown kind of event is refused:
    index: IDA-Geral
    rows:
      debenture_events: |
        date,id,kind,amount
        2024-04-02,A,buyback,0.5
    error: "'buyback'"

  a buyback of more than the whole is refused:
    index: IDA-Geral
    rows:
      debenture_events: |
        date,id,kind,amount
        2024-04-02,A,partial_buyback,1.5
    error: [a fraction from 0 to 1, amount is 1.5]

  a negative buyback is refused:
    index: IDA-Geral
    rows:
      debenture_events: |
        date,id,kind,amount
        2024-04-02,A,partial_buyback,-0.5
    error: [not negative, amount is -0.5]

  with fewer than ten issuers the cap cannot be met:
    index: IDA-Geral
    rows:
      debenture_events: |
        date,id,kind
        2024-03-01,A,default
        2024-03-01,B,default
        2024-03-01,C,default
        2024-03-01,D,default
        2024-03-01,G0,default
    from: 2024-04-01
    error: [IDA-Geral on 2024-04-01, cap, at least 10, there are 9]

  an index with no eligible series is an error:
    index: IDA-DI
    rows:
      ratings: |
        date,id,agency,rating
        2024-04-10,D,Fitch,BB
    from: 2024-04-01
    error: IDA-DI on 2024-05-02 has no member

  an index whose last member is excluded is an error:
    index: IDA-DI
    rows:
      debenture_events: |
        date,id,kind
        2024-04-10,D,total_buyback
    from: 2024-04-01
    error: IDA-DI on 2024-04-10 has no member

  # ---- Alerts

  a fall in price that no payment explains is grave:
    index: IDA-IPCA
    rows:
      debenture_quotes: |
        date,id,price,duration
        2024-04-02..2024-04-03,C,800,500
    from: 2024-04-01
    expect:
      2024-04-02:
        alerts: { moved in price by more than its payments account for: { C: grave, B: warning } }
      2024-04-03: { alerts: none }
