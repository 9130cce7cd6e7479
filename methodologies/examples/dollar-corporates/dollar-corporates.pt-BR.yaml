names:
  Dollar corporates: Títulos corporativos em dólar
  basis: convenção
  agency: agência
  Moodys: Moodys
  Fitch: Fitch
  issues: emissões
  coupon: cupom
  dated: com_data_de
  maturity: vencimento
  par: valor_emitido
  day_count: contagem_de_dias
  quotes: cotações
  clean: preço_limpo
  grades: notas
  grade: nota
  flow: fluxo
  settlement: liquidação
  ahead: a_vencer
  years_accrued: anos_decorridos
  accrued: juros_acumulados
  dirty: preço_sujo
  coupons_held: cupons_em_caixa
  years_to_flow: anos_até_o_fluxo
  ytm: taxa_até_o_vencimento
  this_month: neste_mês
  gain: ganho
  priced: tem_preço
  large: grande
  a year to run: falta ao menos um ano
  investment grade: tem grau de investimento
  price_return: retorno_de_preço
  coupon_return: retorno_de_cupom
  modified_duration: duration_modificada
  us bonds: títulos dos EUA
  New Year's Day: Ano-Novo
  Martin Luther King Day: Dia de Martin Luther King
  Washington's Birthday: Aniversário de Washington
  Good Friday: Sexta-feira Santa
  Memorial Day: Dia dos Mortos em Serviço Militar
  Juneteenth: Dia da Emancipação
  Independence Day: Dia da Independência
  Labor Day: Dia do Trabalho
  Columbus Day: Dia de Colombo
  Veterans Day: Dia dos Veteranos
  Thanksgiving Day: Dia de Ação de Graças
  Christmas Day: Natal
