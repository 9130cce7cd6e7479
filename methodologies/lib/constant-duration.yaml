# An index that buys a zero-coupon bond of a fixed term each day, and sells it the next.
language: 1
use: [anbima-calendar, returns, vna]

enumerations:
  curve_name: [PRE, IPCA]

tables:
  curves:
    about: The parameters of each day's zero curves (Svensson). The betas are fractions.
    holds: on its date
    daily: yes
    key: curve
    columns:
      date: date
      curve: curve_name
      beta1: number
      beta2: number
      beta3: number
      beta4: number
      lambda1: number
      lambda2: number
  vertices:
    about: Zero rates by term in business days. A vertex wins over the curve's parameters.
    holds: on its date
    daily: yes
    key: [curve, term]
    columns: { date: date, curve: curve_name, term: number, rate: percent }
    checks:
      a rate is above -100%: rate > -100%

templates:
  constant duration:
    extends: returns
    parameters:
      curve: curve_name
      term: number # in business days
    define:
      slope(x): (1 - exp(-x)) / x
      hump(x): slope(x) - exp(-x)
      svensson(y): >-
        curves[curve].beta1
        + curves[curve].beta2 * slope(curves[curve].lambda1 * y)
        + curves[curve].beta3 * hump(curves[curve].lambda1 * y)
        + curves[curve].beta4 * hump(curves[curve].lambda2 * y)
      zero_rate(du):
        about: Truncated at 4 places in %, which is 6 as a fraction.
        source: IDkA §2
        is: trunc(vertices[curve, du].rate otherwise svensson(in_years(du)), 6)
      growth(du): (1 + zero_rate(du)) ^ in_years(du)
      inflation:
        source: IDkA appendix 1.2
        is: if curve = "IPCA" then ntnb_vna / previous(ntnb_vna) else 1
      rate_bought_at: zero_rate(term)
      rate_sold_at: zero_rate(term - 1)
      leaps(figure): times_apart(figure, previous(figure), 5) and abs(figure - previous(figure)) > 0.002
      is_own_curve(name): name = curve

    base: { date: 2005-12-30, level: 1000, source: IDkA §2 }
    level:
      source: IDkA §3, appendix 1
      is: trunc(previous(level) * previous(growth(term)) / growth(term - 1) * inflation, 6)
    statistics:
      duration: term
      volatility:
        source: IDkA appendix 2.2
        is: round(stdev(daily_return over last 21 bd) / sqrt(in_years(1)), 4)

    alerts:
      has a rate that jumps:
        about: In 2025 no rate moved by half a point in a day. The Treasury's bonds moved by 1.8 points on their worst day since 2010.
        for each: day
        show: { today in %: rate_sold_at, day_before in %: previous(rate_bought_at) }
        when: abs(today - day_before) > 0.6%
        grave when: abs(today - day_before) > 2.5%
      has a rate that looks to be in another unit:
        about: A rate that is read as a fraction, or a beta as a percentage, is a hundred times off.
        for each: day
        show: { today in %: rate_bought_at }
        when: today > 50% or today < (if curve = "PRE" then 0.5% else -10%)
        grave when: abs(today) > 10%
      has rates for two neighbouring terms that disagree:
        about: One business day of term is worth a basis point or two, on the steepest of curves.
        for each: day
        show: { at_its_term in %: rate_bought_at, one_day_shorter in %: rate_sold_at }
        when: abs(at_its_term - one_day_shorter) > 0.03%
        grave when: abs(at_its_term - one_day_shorter) > 0.5%
      has a parameter that is many times the day before's, or has changed sign:
        about: The fit does this now and then to a parameter near zero, so it is only a note. A large slip makes a rate jump too.
        for each: row of curves
        severity: note
        show:
          parameter: >-
            if leaps(beta1) then "beta1"
            else if leaps(beta2) then "beta2"
            else if leaps(beta3) then "beta3"
            else if leaps(beta4) then "beta4"
            else if leaps(lambda1) then "lambda1"
            else if leaps(lambda2) then "lambda2"
            else none
        when: is_own_curve(curve) and exists(parameter)
      has a VNA that jumps:
        for each: day
        show: { today: ntnb_vna, day_before: previous(ntnb_vna), change in %: today / day_before - 1 }
        when: curve = "IPCA" and abs(change) > usual_vna_move("NTN-B")
        grave when: abs(change) > 2 * usual_vna_move("NTN-B")
      has an unlikely rate:
        for each: row of ipca_month
        show: { today in %: rate, day_before in %: previous(rate) }
        when: curve = "IPCA" and is_unlikely_ipca(today, day_before)

    publication:
      largest move: { is: 30%, source: assumed }
      corrections: { is: true, source: IDkA §4 }
