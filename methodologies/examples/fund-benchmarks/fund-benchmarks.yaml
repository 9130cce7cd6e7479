# The benchmarks that Brazilian funds most often name. Their base date and levels are made up.
language: 1
methodology: Fund benchmarks
use: [ima, lib/di]

tables:
  dollar:
    about: Reais for a dollar.
    holds: on its date
    daily: yes
    columns: { date: date, rate: number }

define:
  growth: level / previous(level)

templates:
  benchmark:
    extends: returns
    parameters: { factor: number } # from the day before to the day
    base: { date: 2024-03-01, level: 1000 }
    level: round(previous(level) * factor, 8)

indices:
  CDI: { extends: benchmark, with: { factor: previous(di_factor(100%)) } }
  110% of CDI: { extends: benchmark, with: { factor: previous(di_factor(110%)) } }
  IPCA + 6%:
    about: The NTN-B's VNA carries the IPCA from day to day.
    extends: benchmark
    with: { factor: ntnb_vna / previous(ntnb_vna) * (1 + 6%) ^ in_years(1) }
  70% IMA-B with 30% CDI:
    about: Back at 70/30 every day.
    extends: benchmark
    with:
      factor: 70% * growth of "IMA-B" + 30% * growth of "CDI"
  IMA-B in dollars:
    extends: benchmark
    with:
      factor: growth of "IMA-B" * previous(dollar.rate) / dollar.rate
