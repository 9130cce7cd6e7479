language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    where: ARRED(pmr, 0) > 780
