language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    where: stock > 100.000
