language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    base: { date: 2020-01-02, level:1000 }
