language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    where: maturty > date and maturty < date + 5 years
