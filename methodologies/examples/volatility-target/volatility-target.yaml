# Holds more or less of a made-up index, and the rest in cash, so as to have a volatility of 10%.
language: 1
methodology: Risk control
use: [lib/anbima-calendar, lib/returns]

tables:
  underlying: { holds: on its date, daily: yes, columns: { date: date, level: number } }
  overnight: { holds: on its date, daily: yes, columns: { date: date, rate: percent } }

define:
  growth: underlying.level / previous(underlying.level)
  cash_return: (1 + previous(overnight.rate)) ^ (1 / 252) - 1
  variance(decay):
    starts on: 2020-01-02
    starts at: 0.00004
    is: decay * previous(variance(decay)) + (1 - decay) * ln(growth) ^ 2
  volatility_now: sqrt(252 * max(variance(0.94), variance(0.97)))
  leverage: min(150%, 10% / volatility_now) at date - 2 bd

indices:
  Vol 10:
    extends: returns
    base: { date: 2020-01-06, level: 1000 }
    level: previous(level) * (1 + leverage * (growth - 1) + (1 - leverage) * cash_return)
    statistics: { exposure: leverage }
