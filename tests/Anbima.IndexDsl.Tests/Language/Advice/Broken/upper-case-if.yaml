language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    where: IF linked THEN true ELSE false
