language: 1
use: [ima]
define:
  long enough: pmr > 780
indices:
  Mine:
    part of: IMA-B
    where: long_enough
