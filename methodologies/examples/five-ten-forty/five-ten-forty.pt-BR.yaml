names:
  5/10/40 capping: Limites 5/10/40
  shares: ações
  size: tamanho
  closes: fechamento
  place: lugar
  running_weight: peso_acumulado
  mine: o_meu
  ten: dez
  five: cinco
