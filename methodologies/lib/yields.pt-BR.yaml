names:
  discounted_at: descontado_à_taxa
  yield: rendimento
  amount: valor
  years: anos
  a_year: vezes_ao_ano
  price_from_yield: preço_pelo_rendimento
  counts: conta
  yield_from_price: rendimento_pelo_preço
  price: preço
  modified_duration_at: duration_modificada_à_taxa
  flat_forward: interpolação_exponencial
  term: prazo
  rate: taxa
  on_curve: na_curva
  wanted: prazo_desejado
  below: abaixo
  above: acima
  low: fator_abaixo
  high: fator_acima
  part: parte

texts:
  - original: The price includes the accrued interest.
    translation: O preço inclui os juros acumulados.
  - original: >-
      The zero rate for a wanted term, with a constant forward rate between two vertices, and the nearest vertex's rate beyond them.
      'term' and 'rate' are columns of a table of vertices, and 'on_curve' picks its rows.
    translation: >-
      A taxa zero-cupom de um prazo desejado, com taxa a termo constante entre dois vértices e, fora deles, a taxa do vértice mais
      próximo. 'prazo' e 'taxa' são colunas de uma tabela de vértices, e 'na_curva' escolhe suas linhas.
