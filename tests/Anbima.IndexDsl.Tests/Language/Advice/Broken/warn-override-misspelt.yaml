language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    define:
      cutoff: date - 2 bd
