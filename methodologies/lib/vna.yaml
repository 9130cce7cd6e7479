# The VNA (valor nominal atualizado): the face value of a linked Treasury bond, brought up to date.
language: 1
use: [anbima-calendar, selic]

enumerations:
  bond_type: [LTN, NTN-F, NTN-B, NTN-C, LFT]

tables:
  vna:
    holds: on its date
    key: type
    columns: { date: date, type: bond_type, vna: number }
    checks:
      a VNA is above zero: vna > 0
  vna_anchors:
    about: The NTN-B's VNA on the 15th of each month.
    holds: on its date
    columns: { date: date, vna: number }
    checks:
      a VNA is above zero: vna > 0
      an anchor is dated the 15th: day(date) = 15
  ipca_month:
    about: The month's IPCA in use on each day, projected or final.
    holds: on its date
    columns: { date: date, rate: monthly percent }

define:
  last_15th: start_of_month(date - 14 days) + 14 days
  month_elapsed: business_days(last_15th, date) / business_days(last_15th, last_15th + 1 month)
  projected_vna: trunc(vna_anchors.vna at last_15th * (1 + ipca_month.rate) ^ month_elapsed, 6)
  ntnb_vna: vna["NTN-B"].vna otherwise projected_vna
  lft_vna:
    about: Without a row for the day, the last one grown by the Selic. Only the result is truncated.
    is: vna["LFT"].vna otherwise trunc(latest(vna["LFT"].vna) * selic_since(latest(vna["LFT"].date)), 6)

  usual_vna_move(kind):
    about: >-
      The most that a VNA moves in a day, with room to spare. From 2020 to 2025 the LFT's moved by up to 0.05%, the NTN-B's by 0.32%
      and the NTN-C's by 0.72%.
    is: match(kind, "LFT" -> 0.1%, "NTN-B" -> 0.4%, else 1%)
  times_apart(a, b, times):
    about: Whether one figure is so many times the other, or has the other sign.
    is: abs(a) > times * abs(b) or abs(b) > times * abs(a) or a * b < 0
  is_unlikely_ipca(now, before):
    about: >-
      From 2020 to 2025 no month's IPCA reached 2%. Between two 15ths the figure in use is revised by tenths of a point, and seldom fivefold.
    is: >-
      abs(now) > 3%
      or last_15th = previous(last_15th) and abs(now - before) > 0.02% and times_apart(now, before, 5)
