language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    define:
      cut_off: 3
