names:
  indexer: indexador
  event_kind: espécie_de_evento
  interest: juros
  amortization: amortização
  premium: prêmio
  redemption: resgate
  extraordinary_amortization: amortização_extraordinária
  partial_buyback: recompra_parcial
  total_buyback: recompra_total
  terms_change: repactuação
  indexer_change: troca_de_indexador
  call_announced: resgate_antecipado_anunciado
  default: inadimplência
  cure: regularização
  debentures: debêntures
  issuer: emissor
  issuer_name: nome_do_emissor
  maturity: vencimento
  issued_volume: volume_emitido
  combo: combo
  infrastructure: infraestrutura
  priced_since: precificada_desde
  combo_since: combo_desde
  inferred: inferido
  a volume is not negative: o volume não é negativo
  debenture_changes: alterações_cadastrais
  debenture_quotes: cotações_de_debêntures
  price: preço
  duration: duration
  a price is not negative: o preço não é negativo
  a duration is not negative: a duration não é negativa
  debenture_quantities: quantidades_de_debêntures
  a quantity is not negative: a quantidade não é negativa
  ratings: ratings
  agency: agência
  debenture_events: eventos
  kind: espécie
  amount: valor
  call_date: data_do_resgate_antecipado
  new_indexer: novo_indexador
  an amount is not negative: o valor não é negativo
  a payment has an amount: todo pagamento tem valor
  a partial buyback is a fraction from 0 to 1: a recompra parcial é uma fração de 0 a 1
  an announced call has a call_date: o resgate antecipado que se anuncia tem data
  a change of indexer has a new_indexer: a troca de indexador informa o novo indexador
  stock: estoque
  current_maturity: vencimento_atual
  current_volume: volume_atual
  is_infrastructure: é_de_infraestrutura
  in_combo: em_combo
  unregistered: sem_cadastro
  event: evento
  today: hoje
  happens: ocorre
  what: qual
  is_payment: é_pagamento
  current_indexer: indexador_atual
  overdue: inadimplente
  bought_back: recomprado
  redeemed: resgatado
  priced: tem_preço
  stated: informado
  cash: pagamentos_do_dia

texts:
  - original: An empty cell is an error only where it would decide something, so a series that is never priced needs few.
    translation: Uma célula vazia só é erro onde decidiria algo; uma série que nunca é precificada precisa de poucas.
  - original: A series' terms, from a day on which the registry gave others than before.
    translation: As condições de uma série, a partir de um dia em que o cadastro passou a informar outras.
  - original: Units in the market, without those in the issuer's treasury.
    translation: As unidades em mercado, sem as que estão na tesouraria do emissor.
  - original: An empty rating means that the agency withdrew its own.
    translation: Um rating vazio indica que a agência retirou o seu.
  - original: Only ANBIMA's files tell of the series so far, and they give no quantity.
    translation: Até agora, só os arquivos da ANBIMA mencionam a série, e eles não trazem quantidade.
  - original: A payment that was inferred counts only on a day for which none is stated.
    translation: Um pagamento inferido só conta em um dia para o qual nenhum foi informado.
