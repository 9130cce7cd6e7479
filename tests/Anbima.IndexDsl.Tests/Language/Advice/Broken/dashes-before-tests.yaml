language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    eligible:
      - long enough: pmr > 780
