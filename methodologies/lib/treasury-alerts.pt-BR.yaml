names:
  largest_rate_move: maior_oscilação_da_taxa
  treasury alerts: alertas de títulos públicos
  cut_off_day: dia_de_corte
  has a price that its own rate and VNA do not give: tem preço que não resulta da sua taxa e do VNA
  quoted: cotado
  from_its_rate: pela_taxa
  gap: diferença
  has a rate that jumps: tem um salto na taxa
  today: hoje
  day_before: véspera
  has a rate that moved far, and no price to bear it out: tem taxa que oscilou muito, sem preço que a confirme
  move: oscilação
  has a price that jumps, and no rate to bear it out: tem um salto no preço, sem taxa que o confirme
  change: variação
  has a VNA that jumps: tem um salto no VNA
  has a price whose VNA is not given, and would have to jump: tem preço que exigiria um salto no VNA, que não foi informado
  implied: implícito
  has an unlikely rate: tem taxa improvável
  has had no rate for two weeks: está sem taxa há duas semanas
  last_quote: última_cotação
  is missing from a day's quotes that lack several members: falta nas cotações de um dia em que faltam vários ativos
  members_missing: ativos_em_falta
  has a quantity far from that of the rebalancing before: tem quantidade muito diferente da do rebalanceamento anterior
  first_offered: ofertado_desde
  has a quantity out of all proportion to the other members': tem quantidade desproporcional à dos demais ativos
  times_their_mean: vezes_a_média_dos_demais
  has an old quantity: tem quantidade desatualizada
  dated: com_data_de
  cut_off_before: corte_anterior
  fresh_members: ativos_atualizados
  has the type and maturity of another member: tem o tipo e o vencimento de outro ativo da carteira
  type_and_maturity: tipo_e_vencimento

texts:
  - original: Since 2010 a rate has moved by up to 1.8 points in a day, a linked bond's in its last six months by 3.5, and an LFT's by 0.11.
    translation: >-
      Desde 2010, uma taxa oscilou até 1,8 ponto em um dia; a de um título indexado em seus últimos seis meses, até 3,5; e a de uma LFT,
      até 0,11.
  - original: One number for each pair of the two.
    translation: Um número para cada par de tipo e vencimento.
  - original: The two agree to the printed digit in ANBIMA's files. A rate cut to two decimals puts them up to 0.08% apart.
    translation: Nos arquivos da ANBIMA, os dois batem até a última casa. Uma taxa cortada em duas casas os afasta em até 0,08%.
  - original: Only the wildest days move a rate by a fifth of that limit, and only a rate near zero changes fivefold.
    translation: >-
      Só nos dias mais agitados uma taxa oscila um quinto desse limite, e só uma taxa perto de zero fica cinco vezes maior ou menor.
  - original: The longer the bond, the more it moves. Three points of rate cost 3% for each year to run, up to about a quarter.
    translation: >-
      Quanto mais longo o título, mais ele oscila. Três pontos de taxa custam 3% por ano de prazo, até cerca de um quarto do preço.
  - original: The last rate stands in for a day or two. By now it says little of the price, or of the duration and yield.
    translation: A última taxa serve por um ou dois dias. A esta altura, ela pouco diz sobre o preço, a duration e o rendimento.
  - original: One bond may go unquoted. Three, or most of an index, mean that part of a file is lost.
    translation: Um título pode ficar sem cotação. Três, ou a maior parte de um índice, indicam que se perdeu um trecho do arquivo.
  - original: >-
      From 2020 to 2025 a quantity fell by up to 30% in a month. It grew by up to 90%, and by 7.5 times in a bond's first six months.
    translation: >-
      De 2020 a 2025, uma quantidade caiu até 30% em um mês. Cresceu até 90% e, nos primeiros seis meses de um título, até 7,5 vezes.
  - original: For a new bond, or a slip that is older than the run. No real bond from 2020 to 2025 reached these limits.
    translation: >-
      Serve para um título novo, ou para um erro anterior ao período calculado. Nenhum título real chegou a esses limites de 2020 a 2025.
  - original: >-
      A table may list only changes, so an old row is suspect where nearly all others are fresh, or where none has been for two windows.
      After one such window there is a note.
    translation: >-
      Uma tabela pode trazer só as mudanças. Por isso, uma linha antiga é suspeita quando quase todas as outras são recentes, ou quando
      nenhuma o é há duas vigências. Após uma vigência assim, há uma observação.
  - original: The Treasury has one bond of each type and maturity, so this is one bond under two ids, and it counts twice.
    translation: >-
      O Tesouro tem um só título de cada tipo e vencimento. Trata-se, portanto, do mesmo título sob dois códigos, contado duas vezes.
