# The VNA (valor nominal atualizado): the face value of a linked Treasury bond, brought up to date.
language: 1
use: [anbima-calendar]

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
