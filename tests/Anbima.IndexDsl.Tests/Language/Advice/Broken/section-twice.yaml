language: 1
use: [ima]
define:
  half: 50%
define:
  long: pmr > 780
indices:
  Mine: { part of: IMA-B, share: half, where: long }
