names:
  has_lost_its_price: perdeu_o_preço
  too_many_series: séries_demais
  debenture alerts: alertas de debêntures
  cut_off_day: dia_de_corte
  moved in price by more than its payments account for: variou de preço mais do que seus pagamentos explicam
  day_before: véspera
  paid: pago
  change: variação
  was excluded: foi excluída
  last_price: último_preço
  cause: causa
  an event: um evento
  no price: falta de preço
  has lost many of its prices on the day of its rebalancing: perdeu muitos preços no dia do rebalanceamento
  lost: perdidos
  left: restantes
  has many more prices than at its rebalancing the day before: tem muito mais preços que no rebalanceamento da véspera
  back_today: de_volta_hoje
  has a quantity far from that of the rebalancing before: tem quantidade muito diferente da do rebalanceamento anterior
  now: agora
  before: antes
  has a quantity that does not fit its issued volume: tem quantidade incompatível com o volume emitido
  worth: financeiro
  issued: emitido
  was capped at a price far from the day before's: sofreu o limite de peso com preço distante do da véspera

texts:
  - original: >-
      A payment that is missing, late or in the wrong unit shows as a move. Real series move by 1% on most days, the longer the more, and
      one has fallen by 10.5%. So a small move is told only where it shifts the index by half a basis point.
    translation: >-
      Um pagamento ausente, atrasado ou em unidade errada aparece como variação de preço. Há séries reais que variam 1% na maioria dos
      dias, tanto mais quanto mais longas, e uma já caiu 10,5%. Por isso, uma variação pequena só é apontada quando move o índice em meio
      ponto-base.
  - original: >-
      The rules call for it. But a lost part of a file looks just the same, so it must be confirmed where a fifth of an index goes, or
      where many series lose their price at once. From one real day to the next, fewer than 1% of them do.
    translation: >-
      As regras assim exigem. Mas a perda de um trecho do arquivo tem a mesma aparência; por isso, é preciso confirmar quando sai um
      quinto de um índice, ou quando muitas séries perdem o preço de uma vez. De um dia real para o outro, menos de 1% delas o perde.
  - original: A series without a price is left out for the whole window.
    translation: Uma série sem preço fica de fora durante toda a vigência.
  - original: Where the data begins on a rebalancing, only the next day can show that its quotes were incomplete.
    translation: Quando os dados começam em um rebalanceamento, só o dia seguinte pode mostrar que suas cotações estavam incompletas.
  - original: Units are seldom issued again, and leave the market mostly by a buyback or a redemption, which is an event.
    translation: Raramente se emitem mais unidades, e elas saem do mercado sobretudo por recompra ou resgate, que são eventos.
  - original: >-
      Inflation takes a series to 1.5 times its volume. Amortization takes it far below, so that is told only of a series that enters or
      is large. The registry itself has a few such mistakes, so it is never grave.
    translation: >-
      A inflação leva uma série a 1,5 vez o seu volume. A amortização a leva muito abaixo dele, o que só é apontado em uma série que entra
      ou que é grande. O próprio cadastro tem alguns erros desses, por isso o alerta nunca é grave.
  - original: The cap's cut stays for the whole window, even in a run that starts after the rebalancing.
    translation: O corte imposto pelo limite vale por toda a vigência, mesmo em um cálculo que comece depois do rebalanceamento.
