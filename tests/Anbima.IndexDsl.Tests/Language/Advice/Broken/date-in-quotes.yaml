language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    where: maturity < "2060-08-15"
