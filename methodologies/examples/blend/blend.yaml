# 60% of a share index and 40% of a bond index, both made up, blended in two ways. A run of either may start on any day.
language: 1
methodology: Blend
use: [lib/laspeyres]

calendars:
  weekdays: { weekend: [Saturday, Sunday] }

enumerations:
  asset_class: [share, bond]

tables:
  assets:
    key: id
    columns: { id: text, class: asset_class, units: number }
  prices:
    holds: on its date
    daily: yes
    key: id
    columns: { date: date, id: assets, price: number }

define:
  in_shares: 60%
  in_bonds: 100% - in_shares
  growth: level / previous(level)

templates:
  by value:
    extends: laspeyres
    with: { price: prices.price, cash: 0 }
    universe: assets
    base: { date: 2024-01-31, level: 100 }
    rebalance: monthly on last business day
    quantity: units

indices:
  Shares: { extends: by value, where: class = "share" }
  Bonds: { extends: by value, where: class = "bond" }

  # This one needs only the two levels, so it can blend any indices at all.
  60/40:
    title: Back at 60/40 every day
    extends: returns
    base: { date: 2024-01-31, level: 100 }
    level: round(previous(level) * (in_shares * growth of "Shares" + in_bonds * growth of "Bonds"), 6)

  # This one holds what the two indices hold, and drifts with prices until they are rebalanced.
  60/40 monthly:
    title: Back at 60/40 every month
    extends: by value
    combines: [Shares, Bonds]
    share: (if class = "share" then in_shares else in_bonds) * sum(quantity * price) / sum(quantity * price by class)
