names:
  bonds: títulos
  maturity: vencimento
  bond_quotes: cotações_de_títulos
  price: preço
  a price is not negative: o preço não é negativo
  a rate is above -100%: a taxa é maior que -100%
  bond_quantities: quantidades_de_títulos
  a quantity is not negative: a quantidade não é negativa
  offerings: ofertas
  inferred: inferido
  flow: fluxo
  stock: estoque
  linked: indexado
  face: valor_de_face
  coupon: cupom
  nominal_value: valor_nominal
  in_reais: em_reais
  amount: valor
  ahead: a_vencer
  paid_today: pago_hoje
  redeemed: resgatado
  cash: pagamentos_do_dia
  years_ahead: anos_à_frente
  discounted: descontado
  yield: rendimento
  quotation: cotação
  price_at: preço_à_taxa
  rate_at: taxa_ao_preço
  unit_price: PU
  worth: financeiro
  repriced: reprecificado
  present_value: valor_presente
  duration: duration
  IMA appendix: IMA, apêndice
  pmr: PMR
  convexity: convexidade

texts:
  - original: Public offerings, each dated on its settlement.
    translation: As ofertas públicas, cada uma na data de sua liquidação.
  - original: The price before the VNA. It is in reais for LTN and NTN-F, and in % of the VNA for the rest.
    translation: O preço antes de aplicar o VNA. Está em reais na LTN e na NTN-F, e em % do VNA nos demais.
  - original: The day's indicative rate or, without one, the last.
    translation: A taxa indicativa do dia ou, na falta dela, a última.
  - original: The unit price (PU) after the day's payment. A quoted price is used as it is.
    translation: O preço unitário (PU) após o pagamento do dia. Um preço cotado é usado como veio.
  - original: The rate at which the flows are worth a unit price, before any rounding.
    translation: A taxa à qual os fluxos valem um dado preço unitário, antes de qualquer arredondamento.
  - original: Macaulay duration, in business days.
    translation: A duration de Macaulay, em dias úteis.
  - original: The mean term of the nominal flows (prazo médio de repactuação), in calendar days.
    translation: >-
      O prazo médio de repactuação: a média dos prazos dos fluxos nominais, em dias corridos.
