language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    where: round(pmr, 0)) > 780
