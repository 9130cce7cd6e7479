language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    where: maturity < 15.08.2060
