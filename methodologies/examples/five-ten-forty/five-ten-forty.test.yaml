language: 1

cases:
  # These numbers were worked out from the data files, apart from the engine.
  the largest are held to 10%, and those past 40% in all to 5%:
    data: data
    tolerance: 0.0001
    expect:
      2024-02-01: { weights: { T01: 10.0000%, T04: 9.1360%, T05: 5.0000%, T20: 2.4600% } }
      2024-03-08: { level: 102.022357 }

  too few small shares cannot take the excess:
    rows:
      shares: |
        id,size
        A,10
        B,10
        C,10
        D,10
        E,10
        F,10
        G,10
        H,10
        I,10
        J,10
      closes: |
        date,id,price
        2024-02-01..2024-02-02,A,1
        2024-02-01..2024-02-02,B,1
        2024-02-01..2024-02-02,C,1
        2024-02-01..2024-02-02,D,1
        2024-02-01..2024-02-02,E,1
        2024-02-01..2024-02-02,F,1
        2024-02-01..2024-02-02,G,1
        2024-02-01..2024-02-02,H,1
        2024-02-01..2024-02-02,I,1
        2024-02-01..2024-02-02,J,1
    from: 2024-02-01
    error: ["'five: at' cannot be met", "add up to 30%, and must hold 60%"]
