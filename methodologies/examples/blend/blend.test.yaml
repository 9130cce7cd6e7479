language: 1

cases:
  the daily blend takes 60% of one return and 40% of the other, every day:
    index: 60/40
    rows: &two-moves
      assets: |
        id,class,units
        S,share,10
        B,bond,90
      prices: |
        date,id,price
        2024-01-31,S,100
        2024-02-01,S,110
        2024-02-02..2024-03-01,S,121
        2024-01-31,B,100
        2024-02-01..2024-03-01,B,95
    from: 2024-01-31
    expect:
      2024-02-01: { level: 104.000000 } # 60% × 10% - 40% × 5%
      2024-02-02: { level: 110.240000 } # 104 × (1 + 60% × 10%)

  the monthly blend drifts until the end of the month:
    index: 60/40 monthly
    rows: *two-moves
    expect:
      2024-01-31: { weights: { S: 60.00%, B: 40.00% } }
      2024-02-02: { level: 110.600000, weights: { S: 65.64% } } # 60 × 1.21 + 40 × 0.95
      2024-02-29: { level: 110.600000, weights: { S: 60.00% } }

  # These two levels were worked out from the data files, apart from the engine.
  the daily blend may start in the middle of a month:
    index: 60/40
    data: data
    from: 2024-02-14
    start: 100
    tolerance: 0.00001
    expect:
      2024-03-08: { level: 100.035665 }

  the monthly blend may too, with the weights that it had drifted to:
    index: 60/40 monthly
    data: data
    from: 2024-02-14
    start: 100
    tolerance: 0.00001
    expect:
      2024-03-08: { level: 100.008964 }
