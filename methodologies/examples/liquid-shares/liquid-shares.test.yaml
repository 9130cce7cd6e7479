language: 1

cases:
  # These numbers were worked out from the data files, apart from the engine.
  the most traded enter, within both limits at once:
    data: data
    tolerance: 0.00001
    expect:
      2023-04-28:
        members: [L01, L02, L03, L05, L07, L08, L09, L10]
        left out: { L04: no penny stock, L06: present, L12: negotiable }
        weights: { L01: 11.1441%, L02: 8.8559%, L03: 20.0000%, L05: 20.0000%, L10: 7.5077% }
      2023-05-15: { level: 100057.545828 }
