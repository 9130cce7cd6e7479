# Day counts, and the interest that has accrued by them. Each counts from one date, included, to another, excluded.
language: 1

define:
  days_30_360(start, end):
    about: The bond basis. Every month has 30 days, and a 31st at the end counts only after a start before the 30th.
    is: >-
      30 * months_between(start, end)
      + (if day(start) >= 30 then min(day(end), 30) else day(end))
      - min(day(start), 30)
  days_30e_360(start, end):
    about: The Eurobond basis. A 31st is the 30th, at either end.
    is: 30 * months_between(start, end) + min(day(end), 30) - min(day(start), 30)

  years_30_360(start, end): days_30_360(start, end) / 360
  years_30e_360(start, end): days_30e_360(start, end) / 360
  years_actual_360(start, end): days_between(start, end) / 360
  years_actual_365(start, end): days_between(start, end) / 365
  years_business_252(start, end): business_days(start, end) / 252
  years_actual_actual(last_coupon, end, next_coupon, a_year):
    about: Actual/actual as bonds use it, where every period between two coupons is the same part of a year.
    is: days_between(last_coupon, end) / days_between(last_coupon, next_coupon) / a_year

  # On 100 of face value, for a yearly rate and a time from one of the counts above.
  simple_interest(rate, years): 100 * rate * years
  compound_interest(rate, years): 100 * ((1 + rate) ^ years - 1)
