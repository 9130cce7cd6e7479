# The most traded of some made-up shares, by free float, with a limit on each share and on each company.
language: 1
methodology: Liquid shares
use: [lib/anbima-calendar, lib/laspeyres]

tables:
  shares:
    key: id
    columns: { id: text, company: text, free_float: number }
  trading:
    holds: on its date
    daily: yes
    key: id
    columns: { date: date, id: shares, close: number, trades: number, volume: number }

define:
  price: latest(trading.close)
  cash: 0
  trades: trading.trades otherwise 0
  volume: trading.volume otherwise 0
  part_of_all(figure): figure / sum(figure over shares)
  score: mean(part_of_all(trades) ^ (1 / 3) * part_of_all(volume) ^ (2 / 3) over last 250 bd)
  place: rank(score over shares)
  scores_above: let mine = place in sum(part_of_all(score) over shares where place < mine)
  opens_a_term: monthly on first Monday and month(date) in [1, 5, 9]

indices:
  Liquid shares:
    extends: laspeyres
    universe: shares
    base: { date: 2023-04-28, level: 100000 }
    rebalance: opens_a_term at date + 1 bd
    eligible:
      negotiable: scores_above < (if member then 90% else 85%)
      present: count(trades > 0 over last 250 bd) / 250 >= 95%
      volume: part_of_all(sum(volume over last 250 bd)) >= 0.1%
      no penny stock: mean(price over last 84 bd) >= 1
    quantity: free_float
    caps:
      twice its part of the scores: { at: 2 * score / sum(score), price: price }
      a company: { at: 20%, per: company, price: price }
