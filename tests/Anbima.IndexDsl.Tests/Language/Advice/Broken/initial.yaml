language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    share:
      initial: 50%
      from 2020-01-02: 60%
