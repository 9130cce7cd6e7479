language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    where: stock > 1,000
