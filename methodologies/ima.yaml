# IMA, the Índice de Mercado ANBIMA: the federal bonds in the market, at market prices.
language: 1
methodology: IMA
notice: { is: 120 days, source: IMA §9 }
use: [lib/treasury-index]

enumerations:
  standing: [definitive, provisional, out]

tables:
  ima_standings:
    about: What ANBIMA's market-quantity page said of a bond and, on a cut-off day, whether the portfolio that followed held it.
    holds: until the next row
    optional: yes
    key: id
    columns: { date: date, id: bonds, status: optional standing, held: optional boolean }

define:
  first_offering: min(offerings.date)
  opening_value: sum(quantity * previous(price))
  months_left: months_between(date, maturity)
  under_one_year: { is: months_left <= 12, source: IMA §2.a }
  under_five_years: { is: months_left <= 60, source: IMA §2.a }
  four_step_share:
    source: IMA §2.a
    is: if under_five_years then 100% else steps(months_left, 61 -> 75%, 62 -> 50%, 63 -> 25%, else 0%)
  short_share:
    about: How much of an NTN-B belongs to IMA-B 5. The rest belongs to IMA-B 5+.
    source: IMA §2.a
    initially: if under_five_years then 100% else 0%
    from 2016-12-01: four_step_share

templates:
  ima:
    extends: treasury index
    base: { date: 2005-03-31, level: 1000 }
    statistics:
      weight_in_geral: 100 * market_value / market_value of "IMA-Geral" otherwise none

  segment:
    extends: ima
    rebalance: { is: monthly on business day 1, source: IMA §2.c }
    eligible:
      outlives the window: { is: following(maturity) >= next_rebalancing, source: IMA §2.a }
      publicly offered: { is: count(offerings) > 0, source: IMA §2.a }
      offered in time: { is: first_offering <= cut_off, source: IMA §2.a }
      not a lone auction:
        about: From May 2010 a new bond enters at once, and has three months to be offered again.
        source: IMA §2.a, note 1
        is: >-
          count(offerings) at cut_off > 1
          or first_offering >= 2010-05-01 and first_offering + 3 months > date
      not shown as out:
        about: Offerings that were only inferred do not keep in a bond that ANBIMA shows as out.
        source: IMA §2.a, note 1
        is: >-
          (ima_standings.held otherwise ima_standings.status != "out" otherwise true) at cut_off
          or count(offerings where offerings.inferred otherwise false) = 0
          or count(offerings where not (offerings.inferred otherwise false)) at cut_off > 1
    alerts:
      has quotes and a quantity, but too few rows in offerings, so it is left out:
        about: A bond that was only ever issued directly is rightly out. One that was a member cannot have lost all its offerings.
        for each: instrument at a rebalancing
        show: { offered: count(offerings), since: min(offerings.date), in_the_market: stock at cut_off }
        when: >-
          quantity = 0
          and maturity >= next_rebalancing
          and exists(bond_quotes.date)
          and in_the_market > 0
          and (offered = 0 or since > cut_off or offered = 1 and since + 3 months <= date)
        grave when: member and offered = 0
        at stake: in_the_market * price / (in_the_market * price + sum(quantity * price))

  general:
    extends: ima
    level:
      source: IMA §3, note 2
      initially: trunc(previous(level) * weighted_mean(level / previous(level), opening_value over parts), 6)
      from 2017-05-01: laspeyres_level
    statistics: { yield: none, redemption_yield: none }
    alerts: # Each part tests its own quantities, at its own rebalancings.
      has a quantity far from that of the rebalancing before: none
      has a quantity out of all proportion to the other members': none
      has an old quantity: none

indices:
  IRF-M:
    title: Fixed-rate bonds
    extends: segment
    where: type in ["LTN", "NTN-F"]
    base: { date: 2000-12-01, level: 1000 }
  IRF-M 1: { part of: IRF-M, where: under_one_year }
  IRF-M 1+: { part of: IRF-M, where: not under_one_year }

  IMA-B:
    title: Bonds linked to the IPCA
    extends: segment
    where: type = "NTN-B"
    rebalance: { is: monthly on day 15, source: IMA §2.c }
  IMA-B 5: { part of: IMA-B, share: short_share }
  IMA-B 5+: { part of: IMA-B, share: 100% - short_share }

  IMA-S:
    title: Bonds that pay the Selic rate
    extends: segment
    where: type = "LFT"
    statistics: { yield: none, redemption_yield: none }

  IMA-C:
    title: Bonds linked to the IGP-M
    extends: segment
    where: type = "NTN-C"
    until: { is: 2021-04-01, source: "IMA §1, note 3" }
  IMA-C 5:
    part of: IMA-C
    where: under_five_years
    until: { is: 2011-03-01, source: "IMA §1, note 2" }
  IMA-C 5+:
    part of: IMA-C
    where: not under_five_years
    until: { is: 2011-03-01, source: "IMA §1, note 2" }

  # Each part comes in as of its own last rebalancing. The NTN-C stay after IMA-C has ended.
  IMA-Geral:
    title: The whole market
    source: IMA §3
    extends: general
    combines: [IRF-M, IMA-B, IMA-S, IMA-C]
  IMA-Geral ex-C:
    title: The whole market but the NTN-C
    source: IMA §3
    extends: general
    combines: [IRF-M, IMA-B, IMA-S]
