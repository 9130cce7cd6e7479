language: 1
use: [lib/anbima-calendar, lib/laspeyres]
tables:
  things: { key: id, columns: { id: text, size: number, start: date } }
  di: { holds: on its date, columns: { date: date, rate: percent } }
define:
  value: percentile(size, 25 over things)
indices:
  Mine:
    extends: laspeyres
    with: { price: 1, cash: 0 }
    universe: things
    rebalance: monthly on business day 1
    quantity: value
