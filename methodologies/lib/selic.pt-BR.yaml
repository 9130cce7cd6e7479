names:
  selic: Selic
  rate: taxa
  selic_factor: fator_Selic
  selic_since: Selic_desde
  start: início

texts:
  - original: Each business day's rate, a year of 252 business days.
    translation: A taxa de cada dia útil, ao ano de 252 dias úteis.
  - original: What a day's rate pays by the next business day.
    translation: Quanto a taxa de um dia rende até o dia útil seguinte.
  - original: What 1 has grown to, from a date to the day.
    translation: Em quanto 1 se transformou, de uma data até o dia.
