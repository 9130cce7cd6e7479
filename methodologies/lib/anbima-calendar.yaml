# The national holidays by which ANBIMA counts business days (dias úteis, du).
# 24 and 31 December, Ash Wednesday and São Paulo's own holidays are business days.
language: 1

calendars:
  anbima:
    weekend: [Saturday, Sunday]
    holidays:
      Confraternização Universal: 1 January
      Segunda de Carnaval: Easter - 48 days
      Terça de Carnaval: Easter - 47 days
      Paixão de Cristo: Easter - 2 days
      Tiradentes: 21 April
      Dia do Trabalho: 1 May
      Corpus Christi: Easter + 60 days
      Independência: 7 September
      Nossa Senhora Aparecida: 12 October
      Finados: 2 November
      Proclamação da República: 15 November
      # Prices made before the law reached the market counted this day as a business day.
      Consciência Negra: { on: 20 November, from: 2024, known from: 2023-12-26 }
      Natal: 25 December

define:
  in_years(du): du / 252
