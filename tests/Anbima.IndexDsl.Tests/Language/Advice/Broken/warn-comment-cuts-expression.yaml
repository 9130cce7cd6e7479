language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    where: pmr > 780 # and duration > 100
