names:
  Top 20: As 20 maiores
  companies: empresas
  sector: setor
  closes: fechamento
  floats: circulação
  shares: ações
  actions: proventos
  dividend: dividendo
  split: desdobramento
  traded: negociada
  size_rank: posição_por_tamanho
  favoured: tem_preferência
  place: lugar
  The 20 largest companies: As 20 maiores empresas
  among the twenty: está entre as vinte
  splits: desdobramentos

texts:
  - original: The shares that are free to trade.
    translation: As ações em livre circulação.
  - original: A dividend per share, or the new shares for each old one in a split, on the ex-date.
    translation: O dividendo por ação, ou as ações novas por ação antiga em um desdobramento, na data ex.
  - original: The 16 largest are always in. Next come members that are still among the 24 largest, and then the rest.
    translation: As 16 maiores entram sempre. Depois vêm as da carteira que continuam entre as 24 maiores, e por fim as demais.
