names:
  rate: taxa
  di_factor: fator_DI
  part: parte
  di_since: DI_desde
  start: início
  di: DI

texts:
  - original: Each business day's rate, a year of 252 business days.
    translation: A taxa de cada dia útil, ao ano de 252 dias úteis.
  - original: What a part of a day's rate, such as 110%, pays by the next business day.
    translation: Quanto um percentual da taxa de um dia, como 110%, rende até o dia útil seguinte.
  - original: What 1 has grown to, from a date to the day.
    translation: Em quanto 1 se transformou, de uma data até o dia.
