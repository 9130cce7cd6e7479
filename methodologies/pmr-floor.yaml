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
