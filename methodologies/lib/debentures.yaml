# Brazilian debentures: their tables, and what the events say about a series on a day.
language: 1
use: [anbima-calendar, ratings]

enumerations:
  indexer: [DI, IPCA, IGP-M, PRE]
  event_kind:
    - interest
    - amortization
    - premium
    - redemption
    - extraordinary_amortization
    - partial_buyback
    - total_buyback
    - terms_change
    - indexer_change
    - call_announced
    - default
    - cure

tables:
  debentures:
    about: An empty cell is an error only where it would decide something, so a series that is never priced needs few.
    key: id
    columns:
      id: text
      issuer: optional text
      issuer_name: optional text
      indexer: indexer
      maturity: date
      issued_volume: optional number
      combo: optional text
      infrastructure: optional boolean
      priced_since: optional date
      combo_since: optional date
      inferred: optional text
    checks:
      a volume is not negative: issued_volume >= 0
  debenture_changes:
    about: A series' terms, from a day on which the registry gave others than before.
    holds: until the next row
    optional: yes
    key: id
    columns:
      date: date
      id: debentures
      issuer: optional text
      issuer_name: optional text
      indexer: optional indexer
      maturity: optional date
      issued_volume: optional number
      infrastructure: optional boolean
    checks:
      a volume is not negative: issued_volume >= 0
  debenture_quotes:
    holds: on its date
    daily: yes
    key: id
    columns: { date: date, id: debentures, price: optional number, duration: optional number }
    checks:
      a price is not negative: price >= 0
      a duration is not negative: duration >= 0
  debenture_quantities:
    about: Units in the market, without those in the issuer's treasury.
    holds: until the next row
    key: id
    columns: { date: date, id: debentures, quantity: number }
    checks:
      a quantity is not negative: quantity >= 0
  ratings:
    about: An empty rating means that the agency withdrew its own.
    holds: until the next row
    key: [id, agency]
    columns: { date: date, id: debentures, agency: text, rating: optional rating }
  debenture_events:
    holds: as events
    key: [id, kind, inferred]
    columns:
      date: date
      id: debentures
      kind: event_kind
      amount: optional number
      call_date: optional date
      new_indexer: optional indexer
      inferred: optional boolean
    checks:
      an amount is not negative: amount >= 0
      a payment has an amount: exists(amount) or not is_payment(kind)
      a partial buyback is a fraction from 0 to 1: kind != "partial_buyback" or exists(amount) and amount <= 1
      an announced call has a call_date: kind != "call_announced" or exists(call_date)
      a change of indexer has a new_indexer: kind != "indexer_change" or exists(new_indexer)

define:
  stock: debenture_quantities.quantity

  # A series' terms on the day. The bare columns are those that it was first known with.
  current_maturity: debenture_changes.maturity otherwise maturity
  current_volume: debenture_changes.issued_volume otherwise issued_volume
  is_infrastructure: debenture_changes.infrastructure otherwise infrastructure
  in_combo: exists(combo) and (combo_since <= date otherwise true)
  unregistered:
    about: Only ANBIMA's files tell of the series so far, and they give no quantity.
    is: exists(inferred) and not exists(stock)

  # An event that is dated on a holiday counts on the next business day.
  event: debenture_events.kind
  today: debenture_events.date > date - 1 bd
  happens(what): any(today and event = what)
  is_payment(kind): kind in ["interest", "amortization", "premium", "redemption", "extraordinary_amortization"]

  current_indexer: >-
    last(debenture_events.new_indexer where event = "indexer_change")
    otherwise debenture_changes.indexer
    otherwise indexer
  call_date: last(debenture_events.call_date where event = "call_announced")
  overdue: last(event where event in ["default", "cure"]) = "default" otherwise false
  bought_back: any(event = "total_buyback")

  redeemed: happens("redemption")
  priced: exists(debenture_quotes.price)
  price: if redeemed then 0 else debenture_quotes.price
  stated: not (debenture_events.inferred otherwise false)
  cash:
    about: A payment that was inferred counts only on a day for which none is stated.
    is: >-
      if any(today and stated and is_payment(event))
        then sum(debenture_events.amount where today and stated and is_payment(event))
      else sum(debenture_events.amount where today and is_payment(event))
  duration: if redeemed then 0 else debenture_quotes.duration
