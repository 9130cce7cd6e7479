# The Selic, the overnight rate on Treasury bonds.
language: 1
use: [anbima-calendar]

tables:
  selic:
    about: Each business day's rate, a year of 252 business days.
    holds: on its date
    columns: { date: date, rate: optional percent }

define:
  selic_factor:
    about: What a day's rate pays by the next business day.
    is: round((1 + selic.rate) ^ (1 / 252), 8)
  selic_since(start):
    about: What 1 has grown to, from a date to the day.
    is: product(selic_factor over days from start to date - 1 bd)
