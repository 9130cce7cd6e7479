language: 1

data: data

cases:
  # These numbers were worked out from the data files, apart from the engine.
  the exposure rises in calm days and falls in wild ones:
    expect:
      2020-01-06: { statistics: { exposure: 0.996024 } }
      2020-02-19: { level: 954.448886, statistics: { exposure: 1.367756 } }
      2020-03-31: { level: 923.430467, statistics: { exposure: 0.217729 } }

  a later start carries the variances from their own first day:
    from: 2020-03-09
    start: 989.976343416
    expect:
      2020-03-31: { level: 923.430467 }
