# A ladder of made-up euro bonds: one for each of the next five years, in equal weights, with interest accrued by 30E/360.
language: 1
methodology: Bond ladder
use: [lib/laspeyres]

calendars:
  target:
    weekend: [Saturday, Sunday]
    holidays:
      New Year's Day: 1 January
      Good Friday: Easter - 2 days
      Easter Monday: Easter + 1 day
      Labour Day: 1 May
      Christmas Day: 25 December
      Boxing Day: 26 December

tables:
  issues:
    key: id
    columns: { id: text, coupon: percent, maturity: date, amount: number }
  clean_prices:
    about: Per 100 of face value, without accrued interest.
    holds: on its date
    daily: yes
    key: id
    columns: { date: date, id: issues, price: number }

cash flows:
  payment:
    of: issues
    last: maturity
    every: 1 year
    amount: 100 * coupon + (if payment.date = maturity then 100 else 0)

define:
  days_30e(start, end): 30 * months_between(start, end) + min(day(end), 30) - min(day(start), 30)
  last_coupon: max(payment.date where payment.date <= date)
  accrued: 100 * coupon * days_30e(last_coupon, date) / 360
  price: clean_prices.price + accrued
  cash: sum(payment.amount where payment.date > date - 1 bd and payment.date <= date)
  years_left: days_30e(date, maturity) / 360
  rung: trunc(years_left, 0)
  quoted: exists(clean_prices.price)

indices:
  Ladder 1-5:
    title: One bond a year, in equal weights
    extends: laspeyres
    universe: issues
    base: { date: 2024-02-29, level: 100 }
    rebalance: monthly on last business day
    eligible:
      quoted: quoted
      on the ladder: rung >= 1 and rung <= 5
      largest of its rung: rank(amount over issues where quoted by rung) = 1
    quantity: 1_000_000 / price
    statistics:
      years_left: round(average(years_left), 4)
