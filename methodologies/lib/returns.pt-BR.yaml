names:
  return_since: retorno_desde
  start: início
  daily_return: retorno_diário
  last_of_the_month: último_do_mês
  anniversary: aniversário
  period: período
  returns: retornos
  return_day: retorno_no_dia
  return_month: retorno_no_mês
  return_year: retorno_no_ano
  return_12m: retorno_em_12_meses
  return_24m: retorno_em_24_meses
