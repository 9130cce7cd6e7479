language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    where: maturity < 2206-08-15
