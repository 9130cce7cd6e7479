language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    share:
      initially: 50%
      2020-01-02: 60%
