language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    share: { is: min(1, pmr / 780), source: mine }
