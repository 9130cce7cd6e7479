language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    where: =SE(pmr > 780; true; false)
