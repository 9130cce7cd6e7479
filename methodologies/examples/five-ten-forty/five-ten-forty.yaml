# Made-up shares under the limits of a European fund: none above 10%, and those above 5% at most 40% together.
language: 1
methodology: 5/10/40 capping
use: [lib/anbima-calendar, lib/laspeyres]

tables:
  shares:
    key: id
    columns: { id: text, size: number }
  closes:
    holds: on its date
    daily: yes
    key: id
    columns: { date: date, id: shares, price: number }

define:
  price: closes.price
  cash: 0
  place: rank(quantity * price)
  running_weight: let mine = place in sum(quantity * price where place <= mine) / sum(quantity * price)

indices:
  5/10/40:
    extends: laspeyres
    universe: shares
    base: { date: 2024-02-01, level: 100 }
    rebalance: monthly on business day 1
    quantity: size
    caps:
      ten: { at: 10%, price: price }
      five: { after: ten, among: running_weight > 40%, at: 5%, price: price }
