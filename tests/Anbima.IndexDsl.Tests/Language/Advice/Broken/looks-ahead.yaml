language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    where: price at date + 1 bd > 0
