# Cases for idka.yaml. The rows are made up; the levels were worked out in decimal arithmetic, apart from the engine.
language: 1

# Flat curves. The fixed rate goes from 10% to 10.1%, the real rate from 6% to 5.99%.
rows:
  curves: |
    date,curve,beta1,beta2,beta3,beta4,lambda1,lambda2
    2024-04-01,PRE,0.1,0,0,0,1,1
    2024-04-02,PRE,0.101,0,0,0,1,1
    2024-04-01,IPCA,0.06,0,0,0,1,1
    2024-04-02,IPCA,0.0599,0,0,0,1,1
  vna: |
    date,type,vna
    2024-04-01,NTN-B,4000
    2024-04-02,NTN-B,4001

cases:
  # 1000 × 1.1 ^ (n / 252) / 1.101 ^ ((n - 1) / 252), truncated
  Pré 3M buys at 63 business days:
    source: IDkA §1, §3, appendix 1.1
    index: IDkA Pré 3M
    from: 2024-04-01
    expect:
      2024-04-02: { level: 1000.1546630, statistics: { duration: 63 } }
  Pré 1A buys at 252 business days:
    source: IDkA §1, §3, appendix 1.1
    index: IDkA Pré 1A
    from: 2024-04-01
    expect:
      2024-04-02: { level: 999.4732810, statistics: { duration: 252 } }
  Pré 2A buys at 504 business days:
    source: IDkA §1, §3, appendix 1.1
    index: IDkA Pré 2A
    from: 2024-04-01
    expect:
      2024-04-02: { level: 998.5654940, statistics: { duration: 504 } }
  Pré 3A buys at 756 business days:
    source: IDkA §1, §3, appendix 1.1
    index: IDkA Pré 3A
    from: 2024-04-01
    expect:
      2024-04-02: { level: 997.6585320, statistics: { duration: 756 } }
  Pré 5A buys at 1260 business days:
    source: IDkA §1, §3, appendix 1.1
    index: IDkA Pré 5A
    from: 2024-04-01
    expect:
      2024-04-02: { level: 995.8470780, statistics: { duration: 1260 } }

  # 1000 × 1.06 ^ (n / 252) / 1.0599 ^ ((n - 1) / 252) × 4001 / 4000, truncated
  IPCA 2A buys at 504 business days:
    source: IDkA §1, §3, appendix 1.2
    index: IDkA IPCA 2A
    from: 2024-04-01
    expect:
      2024-04-02: { level: 1000.6697320, statistics: { duration: 504 } }
  IPCA 3A buys at 756 business days:
    source: IDkA §1, §3, appendix 1.2
    index: IDkA IPCA 3A
    from: 2024-04-01
    expect:
      2024-04-02: { level: 1000.7641440, statistics: { duration: 756 } }
  IPCA 5A buys at 1260 business days:
    source: IDkA §1, §3, appendix 1.2
    index: IDkA IPCA 5A
    from: 2024-04-01
    expect:
      2024-04-02: { level: 1000.9529940, statistics: { duration: 1260 } }
  IPCA 10A buys at 2520 business days:
    source: IDkA §1, §3, appendix 1.2
    index: IDkA IPCA 10A
    from: 2024-04-01
    expect:
      2024-04-02: { level: 1001.4252750, statistics: { duration: 2520 } }
  IPCA 15A buys at 3780 business days:
    source: IDkA §1, §3, appendix 1.2
    index: IDkA IPCA 15A
    from: 2024-04-01
    expect:
      2024-04-02: { level: 1001.8977790, statistics: { duration: 3780 } }
  IPCA 20A buys at 5040 business days:
    source: IDkA §1, §3, appendix 1.2
    index: IDkA IPCA 20A
    from: 2024-04-01
    expect:
      2024-04-02: { level: 1002.3705060, statistics: { duration: 5040 } }
  IPCA 30A buys at 7560 business days:
    source: IDkA §1, §3, appendix 1.2
    index: IDkA IPCA 30A
    from: 2024-04-01
    expect:
      2024-04-02: { level: 1003.3166300, statistics: { duration: 7560 } }

  a rate comes from the curve's parameters, truncated at four places:
    source: IDkA §2
    index: IDkA Pré 2A
    rows:
      curves: |
        date,curve,beta1,beta2,beta3,beta4,lambda1,lambda2
        2024-05-02..2024-05-03,PRE,0.12,-0.02,0.01,-0.03,1.5,0.4
    from: 2024-05-02
    expect:
      2024-05-03:
        values:
          zero_rate(504): 10.916400% # 10.916446…
          zero_rate(503): 10.916300% # 10.916336…
        level: 1000.413022 # 1000 × 1.109164 ^ 2 / 1.109163 ^ (503 / 252)

  a vertex wins over the curve's parameters:
    source: IDkA §2
    index: IDkA Pré 1A
    rows:
      vertices: |
        date,curve,term,rate
        2024-04-01,PRE,252,12
        2024-04-02,PRE,251,11.9
    from: 2024-04-01
    expect:
      2024-04-02: { level: 1001.340325 } # 1000 × 1.12 / 1.119 ^ (251 / 252)

  the base is 1000 on 30 December 2005:
    source: IDkA §2
    index: IDkA Pré 1A
    rows:
      curves: |
        date,curve,beta1,beta2,beta3,beta4,lambda1,lambda2
        2005-12-29..2006-01-02,PRE,0.1,0,0,0,1,1
    expect:
      2005-12-29: { level: none }
      2005-12-30: { level: 1000.000000 }
      2006-01-02: { level: 1000.378286 } # 1000 × 1.1 ^ (1 / 252)

  volatility is that of the last 21 daily returns:
    source: IDkA appendix 2.1, 2.2
    index: IDkA Pré 1A
    rows:
      curves: |
        date,curve,beta1,beta2,beta3,beta4,lambda1,lambda2
        2024-06-03..2024-06-17,PRE,0.1,0,0,0,1,1
        2024-06-18..2024-07-02,PRE,0.11,0,0,0,1,1
    from: 2024-06-03
    expect:
      2024-06-04: { statistics: { return_day: 0.0378 } }
      2024-06-18: { statistics: { return_day: -0.8599 } }
      2024-07-01: { statistics: { volatility: none } } # only 20 returns
      2024-07-02: # ten returns of 0.037829%, one of -0.859853% and ten of 0.041421%
        level: 999.287953 # each day chains on the truncated level
        statistics: { volatility: 3.1160 }

  an error may be corrected, and a change needs 120 days:
    source: IDkA §4, §7
    index: IDkA Pré 1A
    expect:
      2024-04-01: { values: { publication/corrections: yes, notice: 120 days } }

  a day without a curve stops the run:
    index: IDkA Pré 1A
    rows:
      curves: |
        date,curve,beta1,beta2,beta3,beta4,lambda1,lambda2
        2024-04-04,PRE,0.1,0,0,0,1,1
    error: [IDkA Pré 1A on 2024-04-03, curves has no row]
