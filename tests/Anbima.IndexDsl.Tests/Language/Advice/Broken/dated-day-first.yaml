language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    share:
      initially: 50%
      from 15/01/2020: 60%
