# Brazilian Treasury bonds: their tables, cash flows, prices and figures.
language: 1
use: [anbima-calendar, vna]

tables:
  bonds:
    key: id
    columns: { id: text, type: bond_type, maturity: date }
  bond_quotes:
    holds: on its date
    daily: yes
    key: id
    columns: { date: date, id: bonds, rate: optional percent, price: optional number }
    checks:
      a price is not negative: price >= 0
      a rate is above -100%: rate > -100%
  bond_quantities:
    holds: until the next row
    key: id
    columns: { date: date, id: bonds, quantity: number }
    checks:
      a quantity is not negative: quantity >= 0
  offerings:
    about: Public offerings, each dated on its settlement.
    holds: as events
    key: id
    columns: { date: date, id: bonds, inferred: optional boolean }

cash flows:
  flow:
    of: bonds
    last: maturity
    every: if coupon > 0 then 6 months else none
    amount: coupon + (if flow.date = maturity then face else 0)

define:
  stock: bond_quantities.quantity

  # Terms. The flows of a linked bond are in % of its VNA.
  linked: type in ["NTN-B", "NTN-C", "LFT"]
  face: if linked then 100 else 1000
  coupon: >-
    if type = "NTN-F" then 48.80885
    else if type = "NTN-C" and maturity = 2031-01-01 then 5.830052
    else if type in ["NTN-B", "NTN-C"] then 2.956301
    else 0
  nominal_value: match(type, "NTN-B" -> ntnb_vna, "LFT" -> lft_vna, else vna[type].vna)
  in_reais(amount): trunc(if linked then nominal_value * amount / 100 else amount, 6)

  # A flow that is due on a holiday is paid on the next business day.
  ahead: flow.date > date
  paid_today: flow.date > date - 1 bd and flow.date <= date
  redeemed: date >= maturity
  cash: sum(in_reais(flow.amount) where paid_today)

  # Prices
  du: business_days(date, flow.date)
  years_ahead: in_years(du)
  discounted(yield): flow.amount / (1 + yield) ^ years_ahead
  quotation(yield):
    about: The price before the VNA. It is in reais for LTN and NTN-F, and in % of the VNA for the rest.
    is: >-
      if type = "LTN" then sum(discounted(yield) where ahead)
      else if type = "NTN-F" then sum(round(discounted(yield), 9) where ahead)
      else trunc(sum(round(discounted(yield), 10) where ahead), 4)
  price_at(yield): in_reais(quotation(yield))
  rate:
    about: The day's indicative rate or, without one, the last.
    source: IMA §4.b
    is: latest(bond_quotes.rate)
  price:
    about: The unit price (PU) after the day's payment. A quoted price is used as it is.
    source: IMA §4.b
    is: if redeemed then 0 else bond_quotes.price otherwise price_at(rate)
  rate_at(unit_price):
    about: The rate at which the flows are worth a unit price, before any rounding.
    is: >-
      let worth = if linked then 100 * unit_price / nominal_value else unit_price
      in solve(y where sum(discounted(y) where ahead) = worth and y >= -100%)
  repriced: not redeemed and not exists(bond_quotes.price) and not exists(bond_quotes.rate)

  # A bond's own figures leave out the day's payment. An LFT's rate is reset every day.
  present_value: discounted(rate)
  duration:
    about: Macaulay duration, in business days.
    source: IMA appendix
    is: >-
      if redeemed then 0
      else if type = "LFT" then 1
      else weighted_mean(du, present_value where ahead)
  pmr:
    about: The mean term of the nominal flows (prazo médio de repactuação), in calendar days.
    source: IMA appendix
    is: >-
      if redeemed then 0
      else if type = "LFT" then 1
      else weighted_mean(days_between(date, following(flow.date)), flow.amount where ahead)
  convexity:
    source: IMA appendix
    is: >-
      if redeemed or type = "LFT" then 0
      else weighted_mean(years_ahead ^ 2 + years_ahead, present_value where ahead) / (1 + rate) ^ 2
