language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    where: pmr * if linked then 2 else 1 > 780
