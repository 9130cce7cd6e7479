language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    where: pmr > 100 and < 780
