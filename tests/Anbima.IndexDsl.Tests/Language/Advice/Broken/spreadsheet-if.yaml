language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    where: IF(pmr > 780, true, false)
