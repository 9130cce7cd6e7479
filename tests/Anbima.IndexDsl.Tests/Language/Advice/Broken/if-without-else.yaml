language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    where: if pmr > 780 then true
