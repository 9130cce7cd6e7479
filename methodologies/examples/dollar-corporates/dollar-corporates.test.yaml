language: 1

data: data

cases:
  the middle of three ratings counts, and the lower of two:
    expect:
      2024-01-31:
        members: [P, Q, R]
        left out: { S: investment grade, T: large }

  a bond that matures on a month's last day pays on last days:
    from: 2024-01-31
    expect:
      2024-02-01:
        values:
          last_coupon: { Q: 2023-08-31 }
          next_coupon: { Q: 2024-02-29 }

  # These numbers were worked out from the data files, apart from the engine.
  coupons are held as cash to the end of the month, and the yield comes from the price:
    from: 2024-01-31
    expect:
      2024-02-29: { level: 101.297185 }
      2024-03-08:
        level: 101.793066
        statistics: { ytm: 6.864715 }
        values:
          ytm: { R: 25.521333% }
