language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    until: 2020-12-31
    share:
      initially: 50%
      from 2026-01-02: 60%
