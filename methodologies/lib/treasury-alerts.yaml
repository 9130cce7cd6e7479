# What is suspect in the data of Treasury bonds. No alert changes a number, and a grave one stops publication.
language: 1
use: [treasury]

define:
  largest_rate_move:
    about: Since 2010 a rate has moved by up to 1.8 points in a day, a linked bond's in its last six months by 3.5, and an LFT's by 0.11.
    is: >-
      if type = "LFT" then 0.5%
      else if linked and maturity < date + 6 months then 5%
      else 3%
  type_and_maturity:
    about: One number for each pair of the two.
    is: >-
      5 * days_between(2000-01-01, maturity)
      + match(type, "LTN" -> 1, "NTN-F" -> 2, "NTN-B" -> 3, "NTN-C" -> 4, else 0)

templates:
  treasury alerts:
    parameters:
      cut_off_day: date # the day whose quantities count at a rebalancing
    alerts:
      # Each day
      has a price that its own rate and VNA do not give:
        about: The two agree to the printed digit in ANBIMA's files. A rate cut to two decimals puts them up to 0.08% apart.
        show:
          quoted: bond_quotes.price
          from_its_rate: sum(present_value where ahead) * (if linked then nominal_value / 100 else 1)
          gap in %: quoted / from_its_rate - 1
        when: abs(gap) > 0.005% and exists(bond_quotes.rate) and not redeemed
        grave when: abs(gap) > 0.1%
      has a rate that jumps:
        severity: grave
        show: { today in %: bond_quotes.rate, day_before in %: previous(rate) }
        when: abs(today - day_before) > largest_rate_move and not redeemed
      has a rate that moved far, and no price to bear it out:
        about: Only the wildest days move a rate by a fifth of that limit, and only a rate near zero changes fivefold.
        show: { today in %: bond_quotes.rate, day_before in %: previous(rate), move in %: abs(today - day_before) }
        when: >-
          not exists(bond_quotes.price)
          and not redeemed
          and move <= largest_rate_move
          and (move > largest_rate_move / 5 or move > largest_rate_move / 50 and times_apart(today, day_before, 5))
      has a price that jumps, and no rate to bear it out:
        about: The longer the bond, the more it moves. Three points of rate cost 3% for each year to run, up to about a quarter.
        show: { quoted: bond_quotes.price, day_before: previous(price), change in %: (price + cash) / day_before - 1 }
        when: >-
          exists(quoted)
          and not exists(bond_quotes.rate)
          and not redeemed
          and abs(change) > min(0.5% + 0.5% * days_between(date, maturity) / 365, 5%)
        grave when: abs(change) > min(2% + 4% * days_between(date, maturity) / 365, 25%)
      has a VNA that jumps:
        show: { today: nominal_value, day_before: previous(nominal_value), change in %: today / day_before - 1 }
        when: linked and abs(change) > usual_vna_move(type)
        grave when: abs(change) > 2 * usual_vna_move(type)
      has a price whose VNA is not given, and would have to jump:
        show:
          implied: 100 * bond_quotes.price / sum(present_value where ahead)
          day_before: previous(nominal_value otherwise implied)
          change in %: implied / day_before - 1
        when: >-
          linked
          and exists(bond_quotes.price)
          and not exists(nominal_value)
          and not redeemed
          and abs(change) > usual_vna_move(type)
        grave when: abs(change) > 2 * usual_vna_move(type)
      has an unlikely rate:
        for each: row of ipca_month
        show: { today in %: rate, day_before in %: previous(rate) }
        when: not exists(vna["NTN-B"].vna) and is_unlikely_ipca(today, day_before)
      has had no rate for two weeks:
        about: The last rate stands in for a day or two. By now it says little of the price, or of the duration and yield.
        show: { last_quote: latest(bond_quotes.date), rate in %: rate }
        when: >-
          not redeemed
          and not exists(bond_quotes.rate)
          and exists(rate)
          and not any(exists(bond_quotes.rate) over last 10 bd)
        grave when: repriced
      is missing from a day's quotes that lack several members:
        about: One bond may go unquoted. Three, or most of an index, mean that part of a file is lost.
        severity: grave
        show: { last_quote: latest(bond_quotes.date), members_missing: count(repriced) }
        when: >-
          repriced
          and (members_missing > 2 or members_missing > max(count() / 2, 1))
          and any(exists(bond_quotes.date) over bonds)

      # At a rebalancing
      has a quantity far from that of the rebalancing before:
        about: >-
          From 2020 to 2025 a quantity fell by up to 30% in a month. It grew by up to 90%, and by 7.5 times in a bond's first six months.
        for each: instrument at a rebalancing
        show:
          now: stock at cut_off_day
          before: now at last_rebalancing
          first_offered: min(offerings.date)
        when: >-
          maturity > date
          and before > 0
          and (now < 80% * before or now > 9 * before or now > 2 * before and first_offered < date - 6 months)
        grave when: now < 50% * before or now > 9 * before or now > 3 * before and first_offered < date - 6 months
      has a quantity out of all proportion to the other members':
        about: For a new bond, or a slip that is older than the run. No real bond from 2020 to 2025 reached these limits.
        for each: member at a rebalancing
        show:
          now: stock at cut_off_day
          times_their_mean: now * price * (count() - 1) / (sum(now * price) - now * price)
        when: count() > 2 and (times_their_mean > (if member then 8 else 4) or times_their_mean < 1 / 400)
        grave when: times_their_mean > 50 or times_their_mean < 1 / 900
      has an old quantity:
        about: >-
          A table may list only changes, so an old row is suspect where nearly all others are fresh, or where none has been for two windows.
          After one such window there is a note.
        for each: member at a rebalancing
        show:
          dated: bond_quantities.date at cut_off_day
          cut_off_before: cut_off_day at last_rebalancing
          fresh_members: count(dated > cut_off_before)
        when: >-
          dated <= cut_off_before
          and (fresh_members >= 80% * count() or count() > 2 and all(dated <= cut_off_before at last_rebalancing))
        grave when: fresh_members = 0
      has the type and maturity of another member:
        about: The Treasury has one bond of each type and maturity, so this is one bond under two ids, and it counts twice.
        for each: member at a rebalancing
        severity: grave
        show: { type: type, maturity: maturity }
        when: sum(1 over bonds by type_and_maturity) > 1 and sum(1 over members by type_and_maturity) > 1
