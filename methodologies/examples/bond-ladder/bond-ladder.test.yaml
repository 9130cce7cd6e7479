language: 1

cases:
  the largest bond of each year is in, at a fifth each:
    data: data
    expect:
      2024-02-29:
        weights: { E25: 20.00%, E26: 20.00%, E27: 20.00%, E28: 20.00%, E29: 20.00% }
        left out: { E26B: largest of its rung, E30: on the ladder }

  a bond drops off the bottom as another comes in at the top:
    data: data
    expect:
      2024-03-28: { members: [E26, E27, E28, E29, E30], left out: { E25: on the ladder } } # the 29th is Good Friday

  interest accrues by 30E/360:
    data: data
    expect:
      2024-02-29:
        values:
          accrued:
            E26B: 0.870833 # 1.5 × 209 / 360: 31 July counts as the 30th
            E28: 3.440000 # 3.6 × 344 / 360

  a coupon counts in the level:
    rows:
      issues: |
        id,coupon,maturity,amount
        X,3.6,2026-03-01,100
        Y,0,2027-06-01,100
      clean_prices: |
        date,id,price
        2024-02-29..2024-03-04,X,96.42
        2024-02-29..2024-03-04,Y,90
    expect:
      2024-02-29: { values: { price: { X: 100.000000 } } } # 3.6 × 358 / 360 has accrued
      2024-03-01: { level: 100.010000 } # half is in X, which gives 96.42 + 3.6
