names:
  Risk control: Controle de risco
  underlying: subjacente
  overnight: taxa_de_um_dia
  rate: taxa
  growth: crescimento
  cash_return: retorno_do_caixa
  variance: variância
  decay: decaimento
  volatility_now: volatilidade_atual
  leverage: alavancagem
  exposure: exposição
