# A total-return index chained by Laspeyres' method: a rebalancing changes the portfolio, never the level.
language: 1
use: [returns]

templates:
  laspeyres:
    extends: returns
    parameters:
      price: number # of one unit, after the day's payment
      cash: number # paid on one unit on the day
    define:
      points: holding * (price + cash)
      laspeyres_level: trunc(sum(points), 6)
      average(figure): weighted_mean(figure, points)
      market_value: sum(quantity * (price + cash))

    holding: quantity * level / sum(quantity * price)
    level: laspeyres_level
    after the level:
      payments:
        about: Cash paid between two rebalancings buys more of every member that is left.
        source: assumed
        when: any(cash > 0 over members)
        holding: if price = 0 then 0 else holding * sum(points) / sum(holding * price)

    weight: holding * price / sum(holding * price)
    member statistics:
      price: price
      cash: cash
      points: points
      contribution: 100 * (points - holding * previous(price)) / previous(level)
    statistics:
      market_value: round(market_value, 2)
