language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    where: bond_quotes.prise > 0
