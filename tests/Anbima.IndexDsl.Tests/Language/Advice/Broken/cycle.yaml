language: 1
use: [ima]
define:
  a: b + 1
  b: c + 1
  c: a + 1
indices:
  Mine:
    part of: IMA-B
    where: a > 0
