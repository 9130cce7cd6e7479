# What every index of Treasury bonds shares: the cut-off, the statistics, the alerts and the timetable.
language: 1
use: [treasury, treasury-alerts, laspeyres]

define:
  cut_off:
    about: The last day whose offerings and quantities count at a rebalancing.
    source: IMA §2.b
    is: date - 3 bd

templates:
  treasury index:
    extends: [laspeyres, treasury alerts]
    with: { cut_off_day: cut_off }
    universe: bonds
    quantity: { is: stock at cut_off, source: IMA §2.b }

    statistics:
      duration: average(duration) otherwise none
      pmr: average(pmr)
      convexity: average(convexity) otherwise none
      yield:
        about: A bond that is redeemed on the day keeps its weight, at a rate of 0.
        is: 100 * average(if redeemed then 0 else rate) otherwise none
      redemption_yield: 100 * weighted_mean(rate, points * duration) otherwise none
    composition:
      type: type
      maturity: year(maturity)
    notes:
      had no quote, so the last rate was repriced: { is: repriced, source: IMA §4.b }
      had no rate, so the statistics that need one are empty: not redeemed and type != "LFT" and not exists(rate)
      had a price of 0 before its maturity: not redeemed and bond_quotes.price = 0

    publication:
      cut-off: cut_off
      preview: { is: date - 2 bd, source: IMA §7.a }
      largest move: { is: 10%, source: assumed }
