# Returns, in %. A cell stays empty until the index has the history for it.
language: 1

define:
  return_since(start): 100 * (level / level at start - 1)
  daily_return: return_since(date - 1 bd)
  last_of_the_month: date = preceding(end_of_month(date))
  anniversary(period): preceding(if last_of_the_month then end_of_month(date - period) else date - period)

templates:
  returns:
    statistics:
      return_day: round(daily_return, 4)
      return_month: round(return_since(start_of_month(date) - 1 bd), 4)
      return_year: round(return_since(start_of_year(date) - 1 bd), 4)
      return_12m: round(return_since(anniversary(12 months)), 4)
      return_24m: round(return_since(anniversary(24 months)), 4)
