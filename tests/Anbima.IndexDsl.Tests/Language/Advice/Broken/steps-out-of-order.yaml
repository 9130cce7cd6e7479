language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    share: steps(months_left, 63 -> 25%, 61 -> 75%, else 0%)
