names:
  remuneration: remuneração
  DI plus a spread: DI mais spread
  part of DI: percentual do DI
  IPCA plus a spread: IPCA mais spread
  debenture_terms: condições_da_debênture
  face: valor_de_face
  pays: paga
  debenture_payments: agenda_de_pagamentos
  due: devido_em
  is_paid: está_pago
  accrues_from: rende_desde
  outstanding: saldo
  fifteenth_before: dia_15_anterior
  ipca_number_on: número_do_IPCA_em
  opens: começo
  closes: fechamento
  elapsed: decorrido
  inflation_factor: fator_de_inflação
  principal: principal
  spread_factor: fator_do_spread
  interest_factor: fator_de_juros
  par_value: PU_par

texts:
  - original: The rate is the yearly spread, or the part of the DI. Interest runs from the start.
    translation: A taxa é o spread anual, ou o percentual do DI. Os juros correm desde o início.
  - original: Each date on which interest is due, and the part of the first face value that is paid back with it.
    translation: Cada data em que há juros a pagar, e a parte do valor de face original que é amortizada com eles.
  - original: After the day's payment.
    translation: Após o pagamento do dia.
