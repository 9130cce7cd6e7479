# Prices, yields and durations of any cash flows, and rates between the vertices of a curve.
# 'amount' and 'years' are each flow's, 'counts' says which flows are still to come, and interest compounds 'a_year' times a year.
language: 1

define:
  discounted_at(yield, amount, years, a_year): amount / (1 + yield / a_year) ^ (a_year * years)
  price_from_yield(yield, amount, years, counts, a_year): sum(discounted_at(yield, amount, years, a_year) where counts)
  yield_from_price(price, amount, years, counts, a_year):
    about: The price includes the accrued interest.
    is: solve(y where price_from_yield(y, amount, years, counts, a_year) = price and y >= -a_year)
  modified_duration_at(yield, amount, years, counts, a_year): >-
    weighted_mean(years, discounted_at(yield, amount, years, a_year) where counts) / (1 + yield / a_year)

  flat_forward(term, rate, on_curve, wanted):
    about: >-
      The zero rate for a wanted term, with a constant forward rate between two vertices, and the nearest vertex's rate beyond them.
      'term' and 'rate' are columns of a table of vertices, and 'on_curve' picks its rows.
    is: >-
      let n = wanted,
        below = max(term where on_curve and term <= n) otherwise min(term where on_curve),
        above = min(term where on_curve and term >= n) otherwise below,
        low = 1 + mean(rate where on_curve and term = below),
        high = 1 + mean(rate where on_curve and term = above),
        part = if above = below then 0 else above / n * (n - below) / (above - below)
      in low ^ (1 - part) * high ^ part - 1
