names:
  days_30_360: dias_30_360
  start: início
  end: fim
  days_30e_360: dias_30E_360
  years_30_360: anos_30_360
  years_30e_360: anos_30E_360
  years_actual_360: anos_corridos_360
  years_actual_365: anos_corridos_365
  years_business_252: anos_úteis_252
  years_actual_actual: anos_corridos_no_período
  last_coupon: último_cupom
  next_coupon: próximo_cupom
  a_year: vezes_ao_ano
  simple_interest: juros_simples
  rate: taxa
  years: anos
  compound_interest: juros_compostos

texts:
  - original: The bond basis. Every month has 30 days, and a 31st at the end counts only after a start before the 30th.
    translation: Todo mês tem 30 dias, e um dia 31 no fim só conta se o início for anterior ao dia 30.
  - original: The Eurobond basis. A 31st is the 30th, at either end.
    translation: A convenção dos eurobônus. O dia 31 conta como 30, tanto no início como no fim.
  - original: Actual/actual as bonds use it, where every period between two coupons is the same part of a year.
    translation: >-
      Dias corridos sobre os dias do período, como se usa em títulos: todo período entre dois cupons é a mesma fração do ano.
