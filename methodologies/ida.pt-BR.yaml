names:
  ida_members: carteiras_do_IDA
  in_geral: no_IDA_Geral
  ida_assumptions: premissas_do_IDA
  investment_grade: grau_de_investimento
  cut_off: corte
  combined_volume: volume_combinado
  IDA §3.a, note 2: IDA §3.a, nota 2
  sampled_in_time: na_amostra_a_tempo
  rebalancing: rebalanceamento
  final_date: data_final
  IDA §3.a, note 4: IDA §3.a, nota 4
  IDA §3.a, note 5: IDA §3.a, nota 5
  never_rated: nunca_teve_rating
  last_portfolio: última_carteira
  held_by_anbima: na_carteira_da_ANBIMA
  passed_over: preterida
  assumed_investment_grade: grau_de_investimento_presumido
  rests_on_the_assumption: depende_da_premissa
  excluded: excluída
  kept: parte_mantida
  pro_rata: rateio
  affected: afetada
  ida: IDA
  points_before: pontos_da_véspera
  released: liberado
  exclusions and buybacks: exclusões e recompras
  IDA appendix: IDA, apêndice
  had a price of 0 and no redemption: teve preço 0 sem resgate
  is an estimate, as investment grade is assumed for series with no rating:
    é uma estimativa, pois presume grau de investimento para séries sem rating
  Every eligible debenture: Todas as debêntures elegíveis
  large enough: tem o volume mínimo
  IDA §3.a, note 3: IDA §3.a, nota 3
  outlives the window: dura toda a vigência
  investment grade: tem grau de investimento
  up to date: está em dia
  two days in the sample: está há dois dias na amostra
  has a price: tem preço
  still in the market: continua em mercado
  in the registry: consta do cadastro
  had a price but no quantity from the registry, and stayed out: teve preço, mas não quantidade no cadastro, e ficou de fora
  takes who is eligible from an older portfolio of ANBIMA's: tira a elegibilidade de uma carteira mais antiga da ANBIMA
  portfolio: carteira_usada
  new_series: séries_novas
  IDA §1, note 1: IDA §1, nota 1

texts:
  - original: The series that ANBIMA's own portfolios held, each dated on the rebalancing that chose it.
    translation: As séries das carteiras da própria ANBIMA, cada uma com a data do rebalanceamento que a escolheu.
  - original: Whether a series is taken as investment grade where nothing tells. The index is then an estimate.
    translation: Se uma série é tida como grau de investimento quando nada o indica. O índice passa a ser uma estimativa.
  - original: The last rebalancing for which ANBIMA's portfolio of IDA-Geral is known.
    translation: O último rebalanceamento cuja carteira do IDA-Geral, divulgada pela ANBIMA, é conhecida.
  - original: That portfolio lacks the series, and not because it was new.
    translation: A série não está nessa carteira, e não por ser nova.
  - original: How much of a series stays in the portfolio. One that is redeemed is paid, not excluded.
    translation: Quanto de uma série fica na carteira. Uma série resgatada é paga, e não excluída.
  - original: What a holding is multiplied by when an amount goes to the series not affected, or to all if all are.
    translation: >-
      O fator que multiplica a quantidade teórica quando um valor é repartido entre as séries não afetadas, ou entre todas, se todas o
      forem.
  - original: Series that have a price but no duration are left out of the mean.
    translation: As séries com preço, mas sem duration, ficam fora da média.
  - original: The table ida_assumptions asks for it. Ratings, or ANBIMA's portfolio, take the place of the assumption.
    translation: É a tabela de premissas do IDA que pede isso. Os ratings, ou a carteira da ANBIMA, substituem a premissa.
  - original: A series that could be in the portfolio of October 2014 is exempt.
    translation: A exigência não vale para a série que podia estar na carteira de outubro de 2014.
  - original: A series whose first quantity comes after the cut-off had none in the market then.
    translation: Uma série cuja primeira quantidade é posterior à data de corte não tinha nenhuma em mercado nessa data.
  - original: A rebalancing's portfolio is published the day after. Until it is imported, nothing tells of a new series with no rating.
    translation: >-
      A carteira de um rebalanceamento é divulgada no dia seguinte. Até que seja importada, nada se sabe de uma série nova sem rating.
