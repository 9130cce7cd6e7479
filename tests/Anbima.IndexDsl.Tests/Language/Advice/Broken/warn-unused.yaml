language: 1
use: [ima]
define:
  floor_days: 780
templates:
  spare: { share: 50% }
indices:
  Mine:
    part of: IMA-B
    where: linked
