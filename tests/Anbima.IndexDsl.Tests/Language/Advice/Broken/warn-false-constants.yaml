language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    where: linked or 1 > 2
