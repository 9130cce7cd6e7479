language: 1

cases:
  it holds the NTN-B of 2050:
    data: data
    expect:
      2024-08-01: { level: 1000.000000, members: [B50], values: { next_rebalancing: 2024-08-15 } }

  it becomes IMA-B 5 P2 in May 2048:
    rows:
      bonds: |
        id,type,maturity
        B50,NTN-B,2050-08-15
        B52,NTN-B,2052-08-15
      offerings: |
        date,id
        2040-01-05..2040-01-06,B50
        2040-01-05..2040-01-06,B52
      bond_quantities: |
        date,id,quantity
        2040-01-05,B50,100
        2040-01-05,B52,300
      bond_quotes: |
        date,id,rate
        2048-04-01..2048-05-11,B50,6
        2048-04-01..2048-05-11,B52,6
      vna: |
        date,type,vna
        2048-04-01..2048-05-11,NTN-B,10000
    expect:
      2048-05-08: { members: [B50], statistics: { pmr: 782.15 } }
      2048-05-11: { members: [B50, B52], statistics: { pmr: 779.15 } }
