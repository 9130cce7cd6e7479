# The earlier text has the later one's formulas.
language: 1

rows:
  vertices: |
    date,curve,term,rate
    2016-04-01,PRE,252,10
    2016-04-04,PRE,251,10.1
    2016-04-01,IPCA,504,6
    2016-04-04,IPCA,503,5.99
  vna: |
    date,type,vna
    2016-04-01,NTN-B,4000
    2016-04-04,NTN-B,4001

cases:
  the fixed-rate formula is the same:
    source: IDkA (earlier) appendix 1.1
    index: IDkA Pré 1A
    from: 2016-04-01
    expect:
      2016-04-04: { level: 999.473281 } # 1000 × 1.1 / 1.101 ^ (251 / 252)

  the IPCA formula is the same:
    source: IDkA (earlier) appendix 1.2
    index: IDkA IPCA 2A
    from: 2016-04-01
    expect:
      2016-04-04: { level: 1000.669732 } # 1000 × 1.06 ^ 2 / 1.0599 ^ (503 / 252) × 4001 / 4000
