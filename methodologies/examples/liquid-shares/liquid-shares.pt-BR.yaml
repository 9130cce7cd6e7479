names:
  Liquid shares: Ações líquidas
  shares: ações
  company: empresa
  free_float: em_circulação
  trading: pregões
  close: preço_de_fechamento
  trades: negócios
  volume: volume
  part_of_all: parte_do_total
  score: negociabilidade
  place: lugar
  scores_above: negociabilidade_acima
  mine: o_meu
  opens_a_term: abre_quadrimestre
  negotiable: negociável
  present: presente
  no penny stock: não vale centavos
  twice its part of the scores: o dobro da sua parte na negociabilidade
  a company: uma empresa
