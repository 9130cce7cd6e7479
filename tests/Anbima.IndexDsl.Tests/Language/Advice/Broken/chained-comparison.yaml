language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    where: 100 < pmr < 780
