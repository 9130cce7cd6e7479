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

    base: { date: 2005-12-30, level: 1000, source: IDkA §2 }
    level:
      source: IDkA §3, appendix 1
      is: trunc(previous(level) * previous(growth(term)) / growth(term - 1) * inflation, 6)
    statistics:
      duration: term
      volatility:
        source: IDkA appendix 2.2
        is: round(stdev(daily_return over last 21 bd) / sqrt(in_years(1)), 4)

    publication:
      largest move: { is: 30%, source: assumed }
      corrections: { is: true, source: IDkA §4 }
