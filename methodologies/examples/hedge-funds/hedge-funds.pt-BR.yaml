names:
  Hedge funds: Fundos multimercado
  funds: fundos
  opened: abertura
  performance_fee: taxa_de_performance
  exclusive: exclusivo
  reports: informes
  quota: cota
  assets: patrimônio
  holders: cotistas
  quarter_start: início_do_trimestre
  quarter_end: fim_do_trimestre
  quarter_mean: média_do_trimestre
  mean_assets: patrimônio_médio
  risk: risco
  widely_held: pulverizado
  screened: pré_selecionado
  large: grande
  volatile: volátil
