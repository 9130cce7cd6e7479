# The larger and bolder of some made-up funds, judged on the calendar quarter before.
language: 1
methodology: Hedge funds
use: [lib/anbima-calendar, lib/laspeyres]

tables:
  funds:
    key: id
    columns: { id: text, opened: date, performance_fee: boolean, exclusive: boolean }
  reports:
    holds: on its date
    daily: yes
    key: id
    columns: { date: date, id: funds, quota: number, assets: number, holders: number }

define:
  price: latest(reports.quota)
  cash: 0
  quarter_start: start_of_month(date) - 3 months
  quarter_end: start_of_month(date) - 1 day
  quarter_mean(figure): mean(figure over days from quarter_start to quarter_end)
  mean_assets: quarter_mean(reports.assets)
  risk: stdev(price / previous(price) - 1 over days from quarter_start to quarter_end)
  widely_held: not exclusive and quarter_mean(reports.holders) >= 10
  screened: opened + 1 year <= date and performance_fee and widely_held

indices:
  Hedge funds:
    extends: laspeyres
    universe: funds
    base: { date: 2024-01-02, level: 1000 }
    rebalance: monthly on business day 1 and month(date) in [1, 4, 7, 10]
    eligible:
      screened: screened
      large: mean_assets >= median(mean_assets over funds where screened)
      volatile: risk >= percentile(risk, 25% over funds where screened)
    quantity: mean_assets / price
