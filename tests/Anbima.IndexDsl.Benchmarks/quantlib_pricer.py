"""Prices quotes with QuantLib. Reads lines of date, maturity, has coupons, rate.

Prints the seconds that the pricing took, and then the price, duration and convexity of each quote.
"""
import sys
import time

import QuantLib as ql

calendar = ql.Brazil(ql.Brazil.Settlement)
for year in range(2024, 2035):  # these quotes were made before 20 November became a holiday
    if not calendar.isWeekend(ql.Date(20, 11, year).weekday()):
        calendar.removeHoliday(ql.Date(20, 11, year))
counter = ql.Business252(calendar)


def flows(maturity, has_coupons):
    last = ql.DateParser.parseISO(maturity)
    coupon, count = (48.80885, 40) if has_coupons == "1" else (0, 1)
    return ql.Leg([ql.SimpleCashFlow(coupon + 1000 * (n == 0), last - ql.Period(6 * n, ql.Months)) for n in reversed(range(count))])


with open(sys.argv[1]) as lines:
    rows = [line.strip().split(",") for line in lines]
legs = {bond: flows(*bond) for bond in {(row[1], row[2]) for row in rows}}
quotes = [(ql.DateParser.parseISO(day), legs[maturity, coupons], float(rate)) for day, maturity, coupons, rate in rows]

figures, start = [], time.perf_counter()
for day, leg, quoted in quotes:
    rate = ql.InterestRate(quoted, counter, ql.Compounded, ql.Annual)
    figures.append((
        ql.CashFlows.npv(leg, rate, False, day, day),
        252 * ql.CashFlows.duration(leg, rate, ql.Duration.Macaulay, False, day),
        ql.CashFlows.convexity(leg, rate, False, day, day),
    ))
print(time.perf_counter() - start)
for figure in figures:
    print(*figure, sep=",")
