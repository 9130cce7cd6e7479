names:
  Bond ladder: Escada de títulos
  issues: emissões
  coupon: cupom
  maturity: vencimento
  amount: valor
  clean_prices: preços_limpos
  payment: pagamento
  days_30e: dias_30E
  end: fim
  last_coupon: último_cupom
  accrued: juros_acumulados
  years_left: anos_restantes
  rung: degrau
  quoted: cotado
  One bond a year, in equal weights: Um título por ano, com pesos iguais
  on the ladder: está na escada
  largest of its rung: é o maior do seu degrau
  target: TARGET
  New Year's Day: Ano-Novo
  Good Friday: Sexta-feira Santa
  Easter Monday: Segunda-feira de Páscoa
  Labour Day: Dia do Trabalho
  Christmas Day: Natal
  Boxing Day: Dia seguinte ao Natal

texts:
  - original: Per 100 of face value, without accrued interest.
    translation: Por 100 de valor de face, sem os juros acumulados.
