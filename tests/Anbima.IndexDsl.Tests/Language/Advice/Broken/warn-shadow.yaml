language: 1
use: [ima]
define:
  cut_off: date - 2 bd
indices:
  Mine:
    part of: IMA-B
    where: linked
