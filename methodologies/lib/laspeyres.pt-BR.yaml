names:
  laspeyres: Laspeyres
  price: preço
  cash: pagamentos_do_dia
  points: pontos
  laspeyres_level: índice_de_Laspeyres
  average: média_da_carteira
  figure: medida
  market_value: valor_de_mercado
  payments: pagamentos
  contribution: contribuição

texts:
  - original: Cash paid between two rebalancings buys more of every member that is left.
    translation: O que é pago entre dois rebalanceamentos compra mais de cada ativo que resta na carteira.
