language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    share:
      initially: 50%
      from 2001-01-02: 60%
