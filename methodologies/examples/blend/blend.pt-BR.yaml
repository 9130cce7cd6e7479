names:
  Blend: Composto
  asset_class: classe_de_ativo
  share: ação
  bond: título
  assets: ativos
  class: classe
  units: unidades
  prices: preços
  in_shares: em_ações
  in_bonds: em_títulos
  growth: crescimento
  by value: por valor
  Back at 60/40 every day: Volta a 60/40 todo dia
  Back at 60/40 every month: Volta a 60/40 todo mês
  weekdays: dias de semana
