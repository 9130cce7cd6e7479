# IDA, the Índice de Debêntures ANBIMA: the debentures that ANBIMA prices, at market prices.
language: 1
methodology: IDA
notice: { is: 120 days, source: IDA §9 }
use: [lib/debentures, lib/debenture-alerts, lib/laspeyres]

tables:
  ida_members:
    about: The series that ANBIMA's own portfolios held, each dated on the rebalancing that chose it.
    holds: until the next row
    optional: yes
    key: id
    columns: { date: date, id: debentures, in_geral: optional boolean }
  ida_assumptions:
    about: Whether a series is taken as investment grade where nothing tells. The index is then an estimate.
    holds: until the next row
    optional: yes
    columns: { date: date, investment_grade: boolean }

define:
  cut_off: { is: date - 3 bd, source: IDA §3.b }
  combined_volume:
    source: IDA §3.a, note 2
    is: >-
      if in_combo then sum(current_volume over debentures where in_combo and not unregistered by combo)
      else current_volume
  sampled_in_time(rebalancing): priced_since <= rebalancing - 2 bd
  final_date:
    source: IDA §3.a, note 4
    is: min(current_maturity, call_date otherwise current_maturity)
  rating:
    source: IDA §3.a, note 5
    is: min(ratings.rating where exists(ratings.rating))

  # In the place of ratings
  never_rated: not (min(ratings.date) <= date otherwise false)
  last_portfolio:
    about: The last rebalancing for which ANBIMA's portfolio of IDA-Geral is known.
    is: max(ida_members.date over debentures where ida_members.in_geral otherwise false)
  held_by_anbima: ida_members.date >= (last_portfolio otherwise ida_members.date) otherwise false
  passed_over:
    about: That portfolio lacks the series, and not because it was new.
    is: not held_by_anbima and (last_portfolio = date or sampled_in_time(last_portfolio) otherwise false)
  assumed_investment_grade:
    source: assumed
    is: >-
      (ida_assumptions.investment_grade otherwise false)
      and never_rated
      and not held_by_anbima
      and not passed_over
  rests_on_the_assumption: any(priced and assumed_investment_grade over debentures)

  # Between rebalancings
  excluded:
    source: IDA §5.a
    is: not priced or happens("terms_change") or happens("total_buyback") or happens("indexer_change")
  kept:
    about: How much of a series stays in the portfolio. One that is redeemed is paid, not excluded.
    source: IDA §5
    is: >-
      if redeemed then 100%
      else if excluded then 0%
      else product(100% - debenture_events.amount where today and event = "partial_buyback")
  pro_rata(amount, worth, affected):
    about: What a holding is multiplied by when an amount goes to the series not affected, or to all if all are.
    source: IDA §5
    is: >-
      if all(affected) then 1 + amount / sum(worth)
      else if affected then 1
      else 1 + amount / sum(worth where not affected)

templates:
  ida:
    extends: [laspeyres, debenture alerts]
    with: { cut_off_day: cut_off }
    universe: debentures
    base: { date: 2011-06-01, level: 1000, source: IDA §2 }
    define:
      issuer: debenture_changes.issuer otherwise issuer
      issuer_name: debenture_changes.issuer_name otherwise issuer_name
      points_before: holding * previous(price)
      released: sum(points_before * (1 - kept))

    before the level:
      exclusions and buybacks:
        source: IDA §5.a, §5.b
        when: any(kept < 1)
        holding: if kept = 0 then 0 else holding * kept * pro_rata(released, points_before * kept, kept < 1)
        quantity: quantity * kept
    after the level:
      payments:
        source: IDA §5.b
        when: any(cash > 0)
        holding: if price = 0 then 0 else holding * pro_rata(sum(holding * cash), holding * price, cash > 0)

    statistics:
      duration:
        about: Series that have a price but no duration are left out of the mean.
        source: IDA appendix
        is: weighted_mean(duration, points where exists(duration)) otherwise none
    label: issuer_name otherwise issuer
    composition:
      rating: { is: rating, source: IDA §7.d }
      indexer: current_indexer
      issuer: issuer_name otherwise issuer
    notes:
      had a price of 0 and no redemption: price = 0 and not redeemed
    alerts:
      is an estimate, as investment grade is assumed for series with no rating:
        about: The table ida_assumptions asks for it. Ratings, or ANBIMA's portfolio, take the place of the assumption.
        for each: day
        when: >-
          (ida_assumptions.investment_grade otherwise false)
          and (
            rests_on_the_assumption at last_rebalancing
            or date = (next_rebalancing at date - 1 bd) and rests_on_the_assumption
          )

    publication:
      cut-off: cut_off
      preview: { is: date - 2 bd, source: IDA §7.a }
      results: { is: date + 1 bd, source: IDA §7.c }
      largest move: { is: 10%, source: assumed }

indices:
  IDA-Geral:
    title: Every eligible debenture
    extends: ida
    rebalance: { is: monthly on business day 1, source: IDA §3.c }
    eligible:
      large enough:
        about: A series that could be in the portfolio of October 2014 is exempt.
        source: IDA §3.a, note 3
        from 2014-11-01: combined_volume >= 100_000_000 or sampled_in_time(2014-10-01) or held_by_anbima
      outlives the window: { is: final_date > next_rebalancing, source: IDA §3.a }
      investment grade:
        source: IDA §3.a
        is: rating >= "BBB-" otherwise (held_by_anbima or assumed_investment_grade)
      up to date: { is: not overdue, source: IDA §3.a }
      two days in the sample: { is: sampled_in_time(date) or held_by_anbima, source: IDA §3.a }
      has a price: { is: priced and not redeemed, source: IDA §3.a }
      still in the market: { is: not bought_back, source: IDA §5.a }
      in the registry: { is: not unregistered, source: IDA §2 }
    quantity:
      about: A series whose first quantity comes after the cut-off had none in the market then.
      source: IDA §3.b
      is: stock at cut_off otherwise 0 * stock
    cap: { at: 10%, per: issuer, price: price, source: IDA §3.b }
    alerts:
      had a price but no quantity from the registry, and stayed out:
        for each: instrument at a rebalancing
        severity: note
        when: priced and unregistered
      takes who is eligible from an older portfolio of ANBIMA's:
        about: A rebalancing's portfolio is published the day after. Until it is imported, nothing tells of a new series with no rating.
        for each: rebalancing
        show:
          portfolio: last_portfolio
          new_series: count(priced and never_rated and not held_by_anbima and not passed_over over debentures)
        when: portfolio < date and any(never_rated and held_by_anbima)

  # The sub-indices take IDA-Geral's quantities, after the cap (§3.b).
  IDA-DI: { part of: IDA-Geral, where: current_indexer = "DI" }
  IDA-IPCA: { part of: IDA-Geral, where: current_indexer = "IPCA" }
  IDA-IPCA Infraestrutura:
    part of: IDA-IPCA
    where: is_infrastructure
    base: { date: 2016-05-02, level: 1000 }
  IDA-IPCA ex-Infraestrutura:
    part of: IDA-IPCA
    where: not is_infrastructure
    base: { date: 2016-05-02, level: 1000 }

  IDA-IGPM:
    part of: IDA-Geral
    where: current_indexer = "IGP-M"
    until: { is: 2014-11-03, source: "IDA §1, note 1" }
  IDA-Geral ex-IGPM:
    part of: IDA-Geral
    where: current_indexer != "IGP-M"
    until: { is: 2014-11-03, source: "IDA §1, note 1" }
