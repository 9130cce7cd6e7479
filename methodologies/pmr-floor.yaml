# IMA sub-indices that drop their shortest bonds to keep the portfolio's PMR at or above a floor.
language: 1
methodology: PMR floor
notice: { is: 120 days, source: IMA §9 }
use: [ima]

define:
  priced_from_cut_off: price_at(rate at cut_off)

templates:
  pmr floor:
    parameters:
      minimum_pmr: number # in calendar days
    with: { minimum_pmr: 780 }
    define:
      estimated_price: priced_from_cut_off
    floor: { at: minimum_pmr, of: pmr, price: estimated_price, source: "TD2060 §1, note 1" }
    statistics: { weight_in_geral: none }
    alerts:
      was weighed for the floor at a rate from before the cut-off:
        about: A rate of the week before moves the floor's cut a little. An older one can move it anywhere.
        for each: member at a rebalancing
        show: { last_quote: latest(bond_quotes.date) at cut_off, cut_off_date: cut_off, rate in %: rate at cut_off }
        when: not exists(bond_quotes.rate) at cut_off and estimated_price = priced_from_cut_off
        grave when: not any(exists(bond_quotes.rate) over last 5 bd) at cut_off
      was weighed for the floor at a price far from the day's:
        about: From 2020 to 2025 three days of the market never put the two 6% apart. More points to a slip in the cut-off's rate.
        for each: member at a rebalancing
        show: { rate_at_cut_off in %: rate at cut_off, estimated: estimated_price, gap in %: estimated / price - 1 }
        when: abs(gap) > 6%
        grave when: abs(gap) > 15%

indices:
  IMA-B 5 P2:
    title: IMA-B 5 with a floor on its PMR
    part of: IMA-B
    extends: pmr floor
    share: four_step_share # in the years before IMA-B 5 took it up, too
    base: { date: 2010-05-17, level: 1000, source: assumed }

  IRF-M P2:
    title: IRF-M with a floor on its PMR
    part of: IRF-M
    extends: pmr floor
    base: { date: 2010-05-03, level: 1000, source: assumed }

  IRF-M P3:
    title: IRF-M with a higher floor on its PMR
    part of: IRF-M
    extends: pmr floor
    with: { minimum_pmr: 1110 }
    define:
      estimated_price:
        initially: price
        from 2024-06-01: priced_from_cut_off
    base: { date: 2022-05-02, level: 1000 }
