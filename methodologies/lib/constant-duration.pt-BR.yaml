names:
  curve_name: nome_da_curva
  curves: curvas
  curve: curva
  beta1: beta1
  beta2: beta2
  beta3: beta3
  beta4: beta4
  lambda1: lambda1
  lambda2: lambda2
  vertices: vértices
  term: prazo
  a rate is above -100%: a taxa é maior que -100%
  constant duration: duration constante
  slope: inclinação
  hump: curvatura
  svensson: Svensson
  zero_rate: taxa_zero
  growth: crescimento
  inflation: inflação
  IDkA appendix 1.2: IDkA, apêndice 1.2
  rate_bought_at: taxa_de_compra
  rate_sold_at: taxa_de_venda
  leaps: salta
  figure: medida
  is_own_curve: é_a_curva_do_índice
  name: nome
  IDkA §3, appendix 1: IDkA §3, apêndice 1
  duration: duration
  volatility: volatilidade
  IDkA appendix 2.2: IDkA, apêndice 2.2
  has a rate that jumps: tem um salto na taxa
  today: hoje
  day_before: véspera
  has a rate that looks to be in another unit: tem taxa que parece estar em outra unidade
  has rates for two neighbouring terms that disagree: tem taxas discrepantes em dois prazos vizinhos
  at_its_term: no_seu_prazo
  one_day_shorter: um_dia_mais_curto
  has a parameter that is many times the day before's, or has changed sign:
    tem parâmetro muitas vezes maior ou menor que o da véspera, ou que trocou de sinal
  parameter: parâmetro
  has a VNA that jumps: tem um salto no VNA
  change: variação
  has an unlikely rate: tem taxa improvável

texts:
  - original: The parameters of each day's zero curves (Svensson). The betas are fractions.
    translation: Os parâmetros das curvas de juros zero-cupom de cada dia (Svensson). Os betas são frações.
  - original: Zero rates by term in business days. A vertex wins over the curve's parameters.
    translation: Taxas zero-cupom por prazo em dias úteis. Um vértice prevalece sobre os parâmetros da curva.
  - original: Truncated at 4 places in %, which is 6 as a fraction.
    translation: Truncada em 4 casas em %, que são 6 como fração.
  - original: In 2025 no rate moved by half a point in a day. The Treasury's bonds moved by 1.8 points on their worst day since 2010.
    translation: Em 2025, nenhuma taxa oscilou meio ponto em um dia. Os títulos públicos oscilaram 1,8 ponto no pior dia desde 2010.
  - original: A rate that is read as a fraction, or a beta as a percentage, is a hundred times off.
    translation: Uma taxa lida como fração, ou um beta lido como percentual, erra por um fator de cem.
  - original: One business day of term is worth a basis point or two, on the steepest of curves.
    translation: Um dia útil de prazo vale um ou dois pontos-base, mesmo na curva mais inclinada.
  - original: The fit does this now and then to a parameter near zero, so it is only a note. A large slip makes a rate jump too.
    translation: >-
      O ajuste da curva faz isso de vez em quando com um parâmetro perto de zero, por isso é só uma observação. Um erro grande também faz
      a taxa saltar.
