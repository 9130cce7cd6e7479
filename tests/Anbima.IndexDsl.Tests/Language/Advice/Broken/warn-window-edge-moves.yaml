language: 1
use: [lib/anbima-calendar, lib/laspeyres]
tables:
  things: { key: id, columns: { id: text, size: number, start: date } }
  di: { holds: on its date, columns: { date: date, rate: percent } }
define:
  accrues_from: start_of_month(date)
  value: product(1 + di.rate over last 130 bd where date > accrues_from)
indices:
  Mine:
    extends: laspeyres
    with: { price: 1, cash: 0 }
    universe: things
    rebalance: monthly on business day 1
    quantity: value
