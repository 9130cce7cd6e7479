language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    where: price at 3 bd > 0
