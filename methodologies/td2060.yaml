# TD2060: one NTN-B, held until its PMR is too short, and IMA-B 5 P2 from then on.
language: 1
methodology: TD2060
notice: { is: 120 days, source: TD2060 §9 }
use: [pmr-floor]

tables:
  extraordinary_rebalancings:
    about: Days on which the operator has an index rebalanced.
    holds: as events
    optional: yes
    key: index
    columns: { date: date, index: index name }

templates:
  target date:
    extends: treasury index
    parameters:
      target: date # the maturity of the NTN-B to hold
    define:
      in_the_market: type = "NTN-B" and (stock otherwise 0) > 0
      withdrawn_early: stock = 0 and bond_quantities.date < maturity otherwise false
      bought_back: any(type = "NTN-B" and maturity = target and withdrawn_early over bonds)
      held_maturity:
        source: TD2060 §6
        is: if bought_back then min(maturity over bonds where in_the_market and maturity > target) else target
      called_by_the_operator: >-
        any(extraordinary_rebalancings.date > date - 1 bd and extraordinary_rebalancings.index = index_name)

    where: type = "NTN-B"
    eligible:
      is the bond to hold: { is: maturity = held_maturity and not redeemed, source: TD2060 §2 }
    quantity:
      about: A successor that was issued in exchange for the bond had no quantity at the cut-off.
      source: TD2060 §2
      is: if bought_back and (stock at cut_off otherwise 0) = 0 then stock else stock at cut_off
    rebalance: { is: every 6 months through target, source: TD2060 §2 }
    also rebalance when: { is: called_by_the_operator or any(stock = 0), source: "TD2060 §5, §6" }
    ends when: { is: not exists(held_maturity), source: TD2060 §6 }
    switch:
      source: TD2060 §2
      when: date >= held_maturity or any(pmr < 780)
      to: IMA-B 5 P2

    alerts: # The quantity of an only member plays no part in the level.
      has a quantity far from that of the rebalancing before: none

    publication:
      preview: { is: none, source: TD2060 §7.a }

indices:
  TD2060:
    title: The NTN-B of August 2060
    extends: target date
    with: { target: 2060-08-15 }
    base: { date: 2022-02-15, level: 1000, source: assumed }
