language: 1

cases:
  # These numbers were worked out from the data files, apart from the engine.
  each quarter takes the funds at or above the median size and the first quartile of risk:
    data: data
    tolerance: 0.0001
    expect:
      2024-01-02:
        members: [H4, H7]
        left out: { H3: screened, H5: screened, H9: screened, H10: screened }
      2024-04-01: { members: [H1, H4, H7], weights: { H1: 13.9867%, H4: 49.9011% } }
      2024-04-05: { level: 993.587230 }

  a day that is missing from the quarter is an error:
    rows:
      funds: |
        id,opened,performance_fee,exclusive
        A,2020-01-02,true,false
      reports: |
        date,id,quota,assets,holders
        2023-09-29..2023-11-06,A,1,100,50
        2023-11-08..2024-01-03,A,1,100,50
    from: 2024-01-02
    error: reports has no row for A on 2023-11-07
