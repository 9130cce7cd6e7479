names:
  standing: situação_no_IMA
  definitive: definitivo
  provisional: provisório
  out: fora
  ima_standings: situações_no_IMA
  status: situação
  held: incluído
  first_offering: primeira_oferta
  opening_value: valor_de_abertura
  months_left: meses_restantes
  under_one_year: até_um_ano
  under_five_years: até_cinco_anos
  four_step_share: parcela_em_quatro_etapas
  short_share: parcela_curta
  ima: IMA
  weight_in_geral: peso_no_IMA_Geral
  segment: segmento
  outlives the window: dura toda a vigência
  publicly offered: teve oferta pública
  offered in time: foi ofertado a tempo
  not a lone auction: não ficou em um só leilão
  IMA §2.a, note 1: IMA §2.a, nota 1
  not shown as out: não consta como fora
  has quotes and a quantity, but too few rows in offerings, so it is left out:
    tem cotações e quantidade, mas poucas linhas na tabela de ofertas, e por isso fica de fora
  offered: número_de_ofertas
  since: desde
  in_the_market: em_mercado
  general: geral
  IMA §3, note 2: IMA §3, nota 2
  Fixed-rate bonds: Títulos prefixados
  Bonds linked to the IPCA: Títulos indexados ao IPCA
  Bonds that pay the Selic rate: Títulos que rendem a taxa Selic
  Bonds linked to the IGP-M: Títulos indexados ao IGP-M
  IMA §1, note 3: IMA §1, nota 3
  IMA §1, note 2: IMA §1, nota 2
  The whole market: O mercado inteiro
  The whole market but the NTN-C: O mercado inteiro, menos as NTN-C

texts:
  - original: What ANBIMA's market-quantity page said of a bond and, on a cut-off day, whether the portfolio that followed held it.
    translation: >-
      O que a página de quantidades em mercado da ANBIMA disse de um título e, em uma data de corte, se a carteira seguinte o incluiu.
  - original: How much of an NTN-B belongs to IMA-B 5. The rest belongs to IMA-B 5+.
    translation: Quanto de uma NTN-B pertence ao IMA-B 5. O restante pertence ao IMA-B 5+.
  - original: From May 2010 a new bond enters at once, and has three months to be offered again.
    translation: Desde maio de 2010, um título novo entra de imediato e tem três meses para ser ofertado outra vez.
  - original: Offerings that were only inferred do not keep in a bond that ANBIMA shows as out.
    translation: Ofertas apenas inferidas não mantêm na carteira um título que a ANBIMA mostra como fora.
  - original: A bond that was only ever issued directly is rightly out. One that was a member cannot have lost all its offerings.
    translation: >-
      Um título que só teve emissões diretas fica de fora com razão. Um que estava na carteira não pode ter perdido todas as suas ofertas.
