language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    where: round(duration * 1,5, 2) > 1
