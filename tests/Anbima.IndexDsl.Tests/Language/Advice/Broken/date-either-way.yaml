language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    where: maturity < 03/04/2060
