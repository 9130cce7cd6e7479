language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    where: month_between(date, maturity) > 12
