# Cases for ima.yaml and the libraries that it uses. The rows are made up; no expected value comes from the engine.
language: 1

# A market of R$ 1,000,000 on Monday 1 April 2024. The 29th was Good Friday, so t-3 is 26 March.
#        1 April   2 April
#   L25   90,000    90,900
#   F29  110,000   112,200
#   B26  300,000   301,500
#   B35  100,000    99,000
#   S27  300,000   300,120
#   C31  100,000   100,300
rows:
  bonds: |
    id,type,maturity
    L25,LTN,2025-01-01
    F29,NTN-F,2029-01-01
    B26,NTN-B,2026-08-15
    B35,NTN-B,2035-05-15
    S27,LFT,2027-03-01
    C31,NTN-C,2031-01-01
  offerings: |
    date,id
    2023-01-05..2023-01-06,L25
    2023-01-05..2023-01-06,F29
    2023-01-05..2023-01-06,B26
    2023-01-05..2023-01-06,B35
    2023-01-05..2023-01-06,S27
    2023-01-05..2023-01-06,C31
  bond_quantities: |
    date,id,quantity
    2023-01-05,L25,100
    2023-01-05,F29,110
    2023-01-05,B26,75
    2023-01-05,B35,25
    2023-01-05,S27,20
    2023-01-05,C31,10
  bond_quotes: |
    date,id,rate,price
    2024-04-01,L25,10,900
    2024-04-01,F29,11,1000
    2024-04-01,B26,6,4000
    2024-04-01,B35,6,4000
    2024-04-01,S27,0.1,15000
    2024-04-01,C31,6,10000
    2024-04-02..2024-06-28,L25,10,909
    2024-04-02..2024-06-28,F29,11,1020
    2024-04-02..2024-06-28,B26,6,4020
    2024-04-02..2024-06-28,B35,6,3960
    2024-04-02..2024-06-28,S27,0.1,15006
    2024-04-02..2024-06-28,C31,6,10030

cases:
  # ---- §1: the family

  IRF-M holds the fixed-rate bonds:
    source: IMA §1, §3
    index: IRF-M
    expect:
      2024-04-01:
        members: [L25, F29]
        weights: { L25: 45%, F29: 55% }
        holdings: { L25: 0.500000, F29: 0.550000 } # quantity × 1000 / 200,000
      2024-04-02: { level: 1015.500000 } # 0.5 × 909 + 0.55 × 1020

  IRF-M 1 holds the short fixed-rate bonds:
    source: IMA §1
    index: IRF-M 1
    expect:
      2024-04-01: { members: [L25] }
      2024-04-02: { level: 1010.000000 }

  IRF-M 1+ holds the long fixed-rate bonds:
    source: IMA §1
    index: IRF-M 1+
    expect:
      2024-04-01: { members: [F29] }
      2024-04-02: { level: 1020.000000 }

  IMA-B holds the bonds linked to the IPCA:
    source: IMA §1
    index: IMA-B
    expect:
      2024-04-01: { members: [B26, B35], weights: { B26: 75%, B35: 25% } }
      2024-04-02: { level: 1001.250000 } # 400,500 / 400,000

  IMA-B 5 holds the short NTN-B:
    source: IMA §1
    index: IMA-B 5
    expect:
      2024-04-01: { members: [B26] }
      2024-04-02: { level: 1005.000000 }

  IMA-B 5+ holds the long NTN-B:
    source: IMA §1
    index: IMA-B 5+
    expect:
      2024-04-01: { members: [B35] }
      2024-04-02: { level: 990.000000 }

  IMA-S holds the LFT:
    source: IMA §1, appendix
    index: IMA-S
    expect:
      2024-04-01: { members: [S27] }
      2024-04-02:
        level: 1000.400000
        statistics: { duration: 1.000, pmr: 1.000, convexity: 0.000, yield: none, redemption_yield: none }

  IMA-Geral holds everything, the NTN-C too:
    source: IMA §1, §3
    index: IMA-Geral
    expect:
      2024-04-01: { members: [L25, F29, B26, B35, S27, C31], weights: { L25: 9%, C31: 10% } }
      2024-04-02: { level: 1004.020000, statistics: { market_value: 1004020.00, yield: none } }

  IMA-Geral ex-C leaves out the NTN-C:
    source: IMA §1
    index: IMA-Geral ex-C
    expect:
      2024-04-01: { members: [L25, F29, B26, B35, S27] }
      2024-04-02: { level: 1004.133333 } # 903,720 / 900,000

  IMA-C ends in April 2021:
    source: IMA §1, note 3
    index: IMA-C
    rows:
      bonds: |
        id,type,maturity
        C,NTN-C,2031-01-01
      offerings: |
        date,id
        2001-04-02..2001-04-03,C
      bond_quantities: |
        date,id,quantity
        2001-04-02,C,10
      bond_quotes: |
        date,id,rate,price
        2021-03-31,C,3,8000
        2021-04-01..2021-04-05,C,3,8040
    from: 2021-03-31
    expect:
      2021-04-01: { level: 1005.000000 }
      2021-04-05: { level: none }

  IMA-C 5 ends in March 2011:
    source: IMA §1, note 2
    index: IMA-C 5
    rows: &NTN-C-of-2011
      bonds: |
        id,type,maturity
        C15,NTN-C,2015-04-01
        C21,NTN-C,2021-04-01
      offerings: |
        date,id
        2001-04-02..2001-04-03,C15
        2001-04-02..2001-04-03,C21
      bond_quantities: |
        date,id,quantity
        2001-04-02,C15,10
        2001-04-02,C21,10
      bond_quotes: |
        date,id,rate,price
        2011-02-28,C15,6,2000
        2011-02-28,C21,6,2500
        2011-03-01..2011-03-02,C15,6,2002
        2011-03-01..2011-03-02,C21,6,2505
    expect:
      2011-02-28: { members: [C15] }
      2011-03-01: { level: 1001.000000 }
      2011-03-02: { level: none }

  IMA-C 5+ ends in March 2011:
    source: IMA §1, note 2
    index: IMA-C 5+
    rows: *NTN-C-of-2011
    expect:
      2011-02-28: { members: [C21] }
      2011-03-01: { level: 1002.000000 }
      2011-03-02: { level: none }

  # ---- §2.a: eligibility

  a bond that matures inside the window is left out:
    source: IMA §2.a
    index: IRF-M
    rows:
      bonds: |
        id,type,maturity
        X,LTN,2024-04-30
      offerings: |
        date,id
        2023-01-05..2023-01-06,X
    expect:
      2024-04-01: { members: [L25, F29], left out: { X: outlives the window } }

  a bond redeemed on the last day of the window is held and paid:
    about: 1 May is a holiday, so it is paid on the 2nd, the day of the next rebalancing.
    source: IMA §2.a, §3
    index: IRF-M
    rows:
      bonds: |
        id,type,maturity
        X,LTN,2024-05-01
      offerings: |
        date,id
        2023-01-05..2023-01-06,X
      bond_quantities: |
        date,id,quantity
        2023-01-05,X,50
      bond_quotes: |
        date,id,rate,price
        2024-04-01..2024-04-30,X,10,980
    expect:
      2024-04-01: { members: [L25, F29, X] }
      2024-05-02:
        level: 1016.465863 # (203,100 + 50 × 1000) / (200,000 + 50 × 980)
        members: [L25, F29]
        values: { price: { X: 0.000000 }, cash: { X: 1000.000000 } }

  a bond that was only placed directly is left out:
    source: IMA §2.a
    index: IRF-M
    rows:
      bonds: |
        id,type,maturity
        X,LTN,2026-01-01
      bond_quantities: |
        date,id,quantity
        2023-01-05,X,50
      bond_quotes: |
        date,id,rate,price
        2024-04-01,X,10,850
    expect:
      2024-04-01: { members: [L25, F29], left out: { X: publicly offered } }

  a bond first offered on t-3 enters, and one on t-2 waits a month:
    source: IMA §2.a
    index: IRF-M
    rows:
      bonds: |
        id,type,maturity
        T3,LTN,2026-01-01
        T2,LTN,2026-07-01
      offerings: |
        date,id
        2024-03-26,T3
        2024-03-27,T2
      bond_quantities: |
        date,id,quantity
        2024-03-26,T3,50
        2024-03-27,T2,50
      bond_quotes: |
        date,id,rate,price
        2024-04-01..2024-05-02,T3,10,850
        2024-04-01..2024-05-02,T2,10,800
    expect:
      2024-04-01: { members: [L25, F29, T3], left out: { T2: offered in time } }
      2024-05-02: { members: [L25, F29, T3, T2] }

  a lone auction leaves after three months, and comes back with a second:
    about: Its second offering, on t-2 of May's rebalancing, comes too late for it.
    source: IMA §2.a, note 1
    index: IRF-M
    rows:
      bonds: |
        id,type,maturity
        X,LTN,2026-01-01
      offerings: |
        date,id
        2024-01-05,X
        2024-04-29,X
      bond_quantities: |
        date,id,quantity
        2024-01-05,X,50
        2024-04-29,X,80
      bond_quotes: |
        date,id,rate,price
        2024-04-01..2024-06-03,X,10,850
    expect:
      2024-04-01: { quantities: { X: 50 } }
      2024-05-02: { left out: { X: not a lone auction } }
      2024-06-03: { quantities: { X: 80 } }

  before May 2010 a bond needs two offerings to enter:
    source: IMA §2.a, note 1
    index: IRF-M
    rows:
      bonds: |
        id,type,maturity
        APRIL,LTN,2012-01-01
        MAY,LTN,2012-07-01
        TWICE,LTN,2013-01-01
      offerings: |
        date,id
        2010-04-30,APRIL
        2010-05-03,MAY
        2010-04-29..2010-04-30,TWICE
      bond_quantities: |
        date,id,quantity
        2010-04-30,APRIL,50
        2010-05-03,MAY,50
        2010-04-29,TWICE,50
      bond_quotes: |
        date,id,rate
        2010-06-01,APRIL,12
        2010-06-01,MAY,12
        2010-06-01,TWICE,12
    expect:
      2010-06-01: { members: [MAY, TWICE], left out: { APRIL: not a lone auction } }

  a bond moves to IRF-M 1 with twelve months left:
    source: IMA §2.a
    index: IRF-M 1
    rows:
      bonds: |
        id,type,maturity
        X,LTN,2025-05-01
      offerings: |
        date,id
        2023-01-05..2023-01-06,X
      bond_quantities: |
        date,id,quantity
        2023-01-05,X,50
      bond_quotes: |
        date,id,rate,price
        2024-04-01..2024-05-02,X,10,900
    expect:
      2024-04-01: { members: [L25], values: { months_left: { X: 13 } } }
      2024-05-02: { members: [L25, X] }

  IMA-B 5 takes a quarter more of a bond each month:
    source: IMA §2.a
    index: IMA-B 5
    rows: &ladder
      bonds: |
        id,type,maturity
        M60,NTN-B,2029-04-15
        M61,NTN-B,2029-05-15
        M62,NTN-B,2029-06-15
        M63,NTN-B,2029-07-15
        M64,NTN-B,2029-08-15
      offerings: |
        date,id
        2024-04-01,M60
        2024-04-01,M61
        2024-04-01,M62
        2024-04-01,M63
        2024-04-01,M64
      bond_quantities: |
        date,id,quantity
        2024-04-01,M60,200
        2024-04-01,M61,200
        2024-04-01,M62,200
        2024-04-01,M63,200
        2024-04-01,M64,200
      bond_quotes: |
        date,id,rate,price
        2024-04-15,M60,6,4000
        2024-04-15,M61,6,4000
        2024-04-15,M62,6,4000
        2024-04-15,M63,6,4000
        2024-04-15,M64,6,4000
    expect:
      2024-04-15:
        shares: { M60: 100%, M61: 75%, M62: 50%, M63: 25%, M64: 0% }
        quantities: { M60: 200, M61: 150, M62: 100, M63: 50, M64: 0 }

  IMA-B 5+ keeps the rest:
    source: IMA §2.a
    index: IMA-B 5+
    rows: *ladder
    expect:
      2024-04-15:
        members: [M61, M62, M63, M64, B35]
        quantities: { M61: 50, M62: 100, M63: 150, M64: 200 }

  the four steps begin in December 2016:
    about: In November, with 63 months left, X would have had a quarter under the new rule.
    source: IMA §2.a
    index: IMA-B 5
    rows:
      bonds: |
        id,type,maturity
        X,NTN-B,2022-02-15
        Y,NTN-B,2021-11-15
      offerings: |
        date,id
        2011-01-05..2011-01-06,X
        2011-01-05..2011-01-06,Y
      bond_quantities: |
        date,id,quantity
        2011-01-05,X,200
        2011-01-05,Y,100
      bond_quotes: |
        date,id,rate,price
        2016-11-16..2016-12-15,X,6,3000
        2016-12-16,X,6,3060
        2016-11-16..2016-12-16,Y,6,3000
    expect:
      2016-11-16: { shares: { X: 0%, Y: 100% }, values: { months_left: { X: 63, Y: 60 } } }
      2016-12-15: { shares: { X: 50%, Y: 100% }, level: 1000.000000 }
      2016-12-16: { level: 1010.000000 } # X is half of the portfolio, and rises by 2%

  # ---- §2.b, §2.c: quantities and windows

  quantities are those of t-3, not t-2:
    source: IMA §2.b
    index: IRF-M
    rows:
      bond_quantities: |
        date,id,quantity
        2024-03-25,L25,150
        2024-03-26,L25,200
        2024-03-27,L25,300
    expect:
      2024-04-01: { quantities: { L25: 200, F29: 110 } }

  IRF-M is rebalanced after the first business day, and the level does not move:
    source: IMA §2.c, §3
    index: IRF-M
    rows:
      bond_quantities: |
        date,id,quantity
        2024-04-10,L25,300
    from: 2024-04-01
    expect:
      2024-04-30: { quantities: { L25: 100 }, values: { next_rebalancing: 2024-05-02 } }
      2024-05-02:
        level: 1015.500000
        quantities: { L25: 300 }
        holdings: { L25: 0.791504, F29: 0.290218 } # quantity × 1015.5 / (300 × 909 + 110 × 1020)
      2024-05-03: { level: 1015.500000 }

  IMA-B is rebalanced after the 15th, or the next business day:
    source: IMA §2.c
    index: IMA-B
    rows:
      bond_quantities: |
        date,id,quantity
        2024-06-03,B35,50
    expect:
      2024-06-14: { quantities: { B35: 25 } }
      2024-06-17: { quantities: { B35: 50 } }

  IMA-Geral takes each part at that part's rebalancing:
    source: IMA §2.c, §3
    index: IMA-Geral
    rows:
      bond_quantities: |
        date,id,quantity
        2024-04-03,L25,200
        2024-04-03,C31,20
        2024-04-03,B26,150
        2024-04-17,B26,175
    from: 2024-04-01
    expect:
      2024-04-12: { quantities: { L25: 100, C31: 10, B26: 75 } }
      2024-04-15: { quantities: { L25: 100, C31: 10, B26: 150 } }
      2024-05-02: { quantities: { L25: 200, C31: 20, B26: 150 } }
      2024-05-03: { level: 1004.020000 }

  # ---- §3: the level

  a coupon counts in the level, and is reinvested:
    source: IMA §3
    index: IMA-B
    rows:
      vna: |
        date,type,vna
        2024-05-15,NTN-B,4000
    from: 2024-05-14
    expect:
      2024-05-15:
        values: { cash: { B35: 118.252040, B26: 0.000000 } } # 4000 × 2.956301 / 100
        level: 1007.381525 # (400,500 + 25 × 118.25204) / 400,500 = 1007.3815255…
      2024-05-16: { level: 1007.381525 }

  a coupon between rebalancings buys more of every member:
    source: assumed
    index: IRF-M
    rows:
      bonds: |
        id,type,maturity
        X,NTN-F,2026-04-10
      offerings: |
        date,id
        2023-01-05..2023-01-06,X
      bond_quantities: |
        date,id,quantity
        2023-01-05,X,50
      bond_quotes: |
        date,id,rate,price
        2024-04-01..2024-04-11,X,10,1000
    from: 2024-04-01
    expect:
      2024-04-10:
        level: 1022.161770 # (203,100 + 50 × 1048.80885) / 250,000
        holdings: { L25: 0.403857, X: 0.201928 } # 0.4 and 0.2, × 1022.16177 / 1012.4
      2024-04-11: { level: 1022.16177 }

  the level is truncated at six places:
    source: IMA §3
    index: IMA-Geral ex-C
    from: 2024-04-01
    start: 2000
    expect:
      2024-04-02: { level: 2008.26666600 } # 2000 × 903,720 / 900,000 = 2008.2666666…

  before May 2017 a general index moves by the weighted mean of its parts:
    about: The two formulas differ only by the truncation of the parts' levels, which a large level shows.
    source: IMA §3, note 2
    index: IMA-Geral ex-C
    rows: &in-2017
      bonds: |
        id,type,maturity
        L,LTN,2019-01-01
        B,NTN-B,2022-08-15
        S,LFT,2021-03-01
      offerings: |
        date,id
        2016-01-05..2016-01-06,L
        2016-01-05..2016-01-06,B
        2016-01-05..2016-01-06,S
      bond_quantities: |
        date,id,quantity
        2016-01-05,L,100
        2016-01-05,B,30
        2016-01-05,S,20
      bond_quotes: |
        date,id,rate,price
        2017-04-27,L,10,900
        2017-04-27,B,6,3000
        2017-04-28..2017-05-02,L,10,901
        2017-04-28..2017-05-02,B,6,3001
        2017-04-27..2017-05-02,S,0,9000
    from: 2017-04-27
    start: 1000000
    expect:
      2017-04-28: { level: 1000361.11100 } # the parts are at 1001.111111, 1000.333333 and 1000, and weigh 1 : 1 : 2
      2017-05-02: { level: 1000361.11111 } # 360,130 / 360,000

  IMA-Geral goes on without a part that has no bond:
    about: These rows have no NTN-C, in a year when IMA-C was still computed.
    source: assumed
    index: IMA-Geral
    rows: *in-2017
    from: 2017-04-27
    expect:
      2017-04-28: { level: 1000.361111 }
      2017-05-02: { level: 1000.361111, members: [L, B, S] }

  an index starts at 1000 on its base date:
    source: ANBIMA's published series
    index: IRF-M
    rows:
      bonds: |
        id,type,maturity
        X,LTN,2001-07-04
      offerings: |
        date,id
        2000-07-05..2000-07-06,X
      bond_quantities: |
        date,id,quantity
        2000-07-05,X,50
      bond_quotes: |
        date,id,rate,price
        2000-11-30..2000-12-01,X,17,900
        2000-12-04,X,17,909
    expect:
      2000-11-30: { level: none }
      2000-12-01: { level: 1000.000000 }
      2000-12-04: { level: 1010.000000 }

  # ---- §4.b: prices. The figures of this part and the next were worked out in decimal arithmetic, flow by flow.

  a bond without a quote is priced at its last rate:
    source: IMA §4.b
    index: IRF-M 1+
    rows:
      bonds: |
        id,type,maturity
        X,LTN,2026-07-01
      offerings: |
        date,id
        2023-01-05..2023-01-06,X
      bond_quantities: |
        date,id,quantity
        2023-01-05,X,100
      bond_quotes: |
        date,id,rate,price
        2024-03-28,X,12,780
        2024-04-01,X,10,800
    from: 2024-04-01
    expect:
      2024-04-02:
        values:
          price: { X: 807.597510 } # 1000 / 1.1 ^ (565 / 252)
          repriced: { X: yes, F29: no }
        level: 1015.577636 # (80,759.751 + 112,200) / 190,000

  each type of bond is priced from its rate:
    source: IMA §4.b
    index: IRF-M
    rows:
      bonds: |
        id,type,maturity
        F27,NTN-F,2027-01-01
        B28,NTN-B,2028-08-15
        C27,NTN-C,2027-04-01
        S28,LFT,2028-03-01
      bond_quotes: |
        date,id,rate
        2024-04-02,F27,11
        2024-04-02,B28,6
        2024-04-02,C27,6
        2024-04-02,S28,0.1
      vna: |
        date,type,vna
        2024-04-02,NTN-B,4200.5
        2024-04-02,NTN-C,5000
        2024-04-02,LFT,14500.25
    expect:
      2024-04-02:
        values:
          quotation(rate): { B28: 100.817700, C27: 100.078000, C31: 134.700100, S28: 99.610800 }
          price: { F27: 1002.2747540, B28: 4234.8474880, C27: 5003.9000000, S28: 14443.8150270 }

  the NTN-B's VNA is projected from the last 15th:
    source: IMA §4.b
    index: IMA-B
    rows:
      vna_anchors: |
        date,vna
        2024-03-15,4200
      ipca_month: |
        date,rate
        2024-04-02,0.5
    expect:
      2024-04-02: { values: { ntnb_vna: 4211.5370370 } } # 4200 × 1.005 ^ (11 / 20)

  business days skip the national holidays:
    source: ANBIMA's calendar
    index: IRF-M
    expect:
      2024-04-01:
        values:
          business_days(2024-01-01, 2025-01-01): 253 # 262 weekdays, of which 9 are holidays
          following(2024-02-10): 2024-02-14 # Carnival; Ash Wednesday is a business day
          is_business_day(2024-05-30): no # Corpus Christi
          is_business_day(2024-12-24): yes
          is_business_day(2023-11-20): yes
          is_business_day(2024-11-20) at 2023-12-22: yes # not yet known
          is_business_day(2024-11-20) at 2023-12-26: no

  # ---- The appendix, §7 and §9

  statistics are means weighted by value:
    source: IMA appendix
    index: IRF-M
    from: 2024-04-01
    expect:
      2024-04-02:
        values:
          duration: { L25: 191.0000, F29: 954.4200 }
          pmr: { L25: 275.0000, F29: 1466.1241 } # to 2 January 2025, when L25 is paid
          convexity: { L25: 1.1012, F29: 16.4922 }
        statistics: # L25 weighs 90,900 and F29 112,200
          duration: 612.7416
          pmr: 933.0213
          convexity: 9.6038
          yield: 10.5524
          redemption_yield: 10.8605
          market_value: 203100.00
          weight_in_geral: 20.2287 # 203,100 / 1,004,020

  returns run from the day, month and year before:
    source: IMA §7.c
    index: IRF-M
    from: 2024-04-01
    start: { 2022-04-01: 700, 2023-03-31: 800, 2023-12-29: 900, 2024-03-28: 990, 2024-04-01: 1000 }
    expect:
      2024-04-02: # at 1015.5. In 2023 and 2022, 2 April fell on a weekend.
        statistics: { return_day: 1.5500, return_month: 2.5758, return_year: 12.8333, return_12m: 26.9375, return_24m: 45.0714 }

  the last day of a month looks back to the last day of a month:
    source: IMA §7.c
    index: IRF-M
    start: { 2023-06-28: 500, 2023-06-30: 800, 2024-06-28: 1000 }
    expect:
      2024-06-28: { statistics: { return_12m: 25.0000, return_24m: none } }

  the preview comes two business days ahead, and a change 120 days ahead:
    source: IMA §7.a, §9
    index: IRF-M
    expect:
      2024-04-01:
        values: { publication/preview: 2024-03-27, publication/cut-off: 2024-03-26, notice: 120 days }

  # ---- Bad input

  a negative price is refused:
    index: IRF-M
    rows:
      bond_quotes: |
        date,id,rate,price
        2024-03-28,L25,10,-900
    error: [a price is not negative, L25]

  a quote of an unknown bond is refused:
    index: IRF-M
    rows:
      bond_quotes: |
        date,id,rate,price
        2024-04-01,L52,10,900
    error: L52

  a coupon without a VNA stops the run:
    index: IMA-B
    from: 2024-05-14
    to: 2024-05-15
    error: [IMA-B on 2024-05-15, B35, vna]

  a run does not go past the data on stale rates:
    index: IRF-M
    from: 2024-06-28
    to: 2024-07-01
    error: cannot go on to 2024-07-01

  # ---- Statistics on a redemption day

  a bond that is redeemed keeps its weight in the yield, at a rate of 0:
    source: ANBIMA's published series
    index: IRF-M
    rows:
      bonds: |
        id,type,maturity
        L24,LTN,2024-05-02
      offerings: |
        date,id
        2023-01-05..2023-01-06,L24
      bond_quantities: |
        date,id,quantity
        2023-01-05,L24,50
      bond_quotes: |
        date,id,rate,price
        2024-04-01..2024-04-30,L24,9,995
    from: 2024-04-30
    expect:
      2024-05-02:
        statistics: { yield: 8.467799 } # (90,900 × 10 + 112,200 × 11 + 50,000 × 0) / 253,100
