# A debenture's par value (PU par) from its terms, as most deeds state it. A deed that counts or rounds in another way needs its own rule.
language: 1
use: [debentures, di, vna]

enumerations:
  remuneration: [DI plus a spread, part of DI, IPCA plus a spread]

tables:
  debenture_terms:
    about: The rate is the yearly spread, or the part of the DI. Interest runs from the start.
    key: id
    columns: { id: debentures, start: date, face: number, pays: remuneration, rate: percent }
  debenture_payments:
    about: Each date on which interest is due, and the part of the first face value that is paid back with it.
    key: [id, due]
    columns: { id: debentures, due: date, amortization: optional percent }

define:
  is_paid: following(debenture_payments.due) <= date
  accrues_from: max(following(debenture_payments.due) where is_paid) otherwise debenture_terms.start
  outstanding: 100% - sum(debenture_payments.amortization otherwise 0 where is_paid)

  # The IPCA counts from one 15th to the next, as it does for the NTN-B.
  fifteenth_before(day): start_of_month(day - 14 days) + 14 days
  ipca_number_on(day): >-
    let opens = fifteenth_before(day),
      closes = opens + 1 month,
      elapsed = business_days(opens, day) / business_days(opens, closes)
    in if day = opens then vna_anchors.vna at opens
      else if closes > date then ntnb_vna at day
      else (vna_anchors.vna at opens) ^ (1 - elapsed) * (vna_anchors.vna at closes) ^ elapsed
  inflation_factor: >-
    if debenture_terms.pays = "IPCA plus a spread" then trunc(ntnb_vna / ipca_number_on(debenture_terms.start), 8)
    else 1
  principal: trunc(debenture_terms.face * outstanding * inflation_factor, 8)

  spread_factor: round((1 + debenture_terms.rate) ^ in_years(business_days(accrues_from, date)), 9)
  interest_factor: >-
    match(
      debenture_terms.pays,
      "DI plus a spread" -> round(di_since(accrues_from, 100%) * spread_factor, 9),
      "part of DI" -> di_since(accrues_from, debenture_terms.rate),
      else spread_factor
    )
  par_value:
    about: After the day's payment.
    is: principal + trunc(principal * (interest_factor - 1), 8)
