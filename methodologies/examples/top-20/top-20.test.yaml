language: 1
data: data # on 31 January every price is 100; C01 has 3000 shares, and the others 500, 490 and so on down to 260

cases:
  the twenty largest are in, and the largest is capped:
    expect:
      2024-01-31:
        level: 100.000000
        values: { size_rank: { C20: 20, C21: 21 } }
        quantities: { C01: 865.555556, C02: 500, C20: 320, C21: 0 } # the other 19 have 7790 shares, and C01 a ninth of that
        weights: { C01: 10.0000% }

  a member keeps its place down to 24th, and a newcomer needs to be 16th:
    about: C20 falls to 24th and stays, so C21 and C22 stay out. C26 comes in high, and takes the place of C19, now last.
    rows:
      floats: |
        date,id,shares
        2024-02-15,C19,10
        2024-02-15,C20,100
        2024-02-15,C25,50
        2024-02-15,C26,600
    expect:
      2024-02-29:
        values: { size_rank: { C20: 24, C19: 26 } }
        quantities: { C20: 100, C26: 600 }
        left out: { C19: among the twenty, C21: among the twenty, C22: among the twenty }

  a dividend is reinvested, and a split changes nothing:
    from: 2024-01-31
    tolerance: 0.00001
    expect:
      2024-02-05: { level: none } # Día de la Constitución
      2024-02-20: { quantities: { C05: 940 } }
      2024-02-29: { level: 102.291273 } # worked out from the data files, apart from the engine
