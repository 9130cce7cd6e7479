language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    rebalance: every 6 through 2060-08-15
