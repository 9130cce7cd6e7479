language: 1

data: data

# These numbers were worked out from the data files, apart from the engine.
cases:
  the CDI pays the day before's rate:
    index: CDI
    from: 2024-03-01
    tolerance: 0.0001
    expect:
      2024-03-28: { level: 1007.911880 }

  110% is a part of each day's rate, not of the year's:
    index: 110% of CDI
    from: 2024-03-01
    tolerance: 0.0001
    expect:
      2024-03-28: { level: 1008.706321 }

  IPCA + 6% compounds the two:
    index: IPCA + 6%
    from: 2024-03-01
    tolerance: 0.0001
    expect:
      2024-03-28: { level: 1010.335423 }

  the blend takes 70% of one return and 30% of the other, every day:
    index: 70% IMA-B with 30% CDI
    from: 2024-03-01
    tolerance: 0.0001
    expect:
      2024-03-28: { level: 1009.911831 }

  in dollars, a stronger dollar is a loss:
    index: IMA-B in dollars
    from: 2024-03-01
    tolerance: 0.0001
    expect:
      2024-03-28: { level: 1008.368898 }
