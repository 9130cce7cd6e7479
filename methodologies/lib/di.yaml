# The DI, or CDI: the overnight rate between banks.
language: 1
use: [anbima-calendar]

tables:
  di:
    about: Each business day's rate, a year of 252 business days.
    holds: on its date
    daily: yes
    columns: { date: date, rate: percent }

define:
  di_factor(part):
    about: What a part of a day's rate, such as 110%, pays by the next business day.
    is: 1 + part * round((1 + di.rate) ^ (1 / 252) - 1, 8)
  di_since(start, part):
    about: What 1 has grown to, from a date to the day.
    is: round(product(di_factor(part) over days from start to date - 1 bd), 8)
