# What is suspect in the data of debentures. No alert changes a number, and a grave one stops publication.
language: 1
use: [debentures]

define:
  has_lost_its_price: previous(priced) and not priced and not redeemed
  too_many_series: max(3% * previous(count(priced over debentures)), 2)

templates:
  debenture alerts:
    parameters:
      cut_off_day: date # the day whose quantities count at a rebalancing
    alerts:
      # Each day
      moved in price by more than its payments account for:
        about: >-
          A payment that is missing, late or in the wrong unit shows as a move. Real series move by 1% on most days, the longer the more,
          and one has fallen by 10.5%. So a small move is told only where it shifts the index by half a basis point.
        show:
          today: price
          day_before: previous(price)
          paid: cash
          change in %: (today + paid) / day_before - 1
        when: >-
          day_before > 0
          and (
            abs(change) > 5%
            or abs(change) > 0.75% + 0.2% * in_years(duration otherwise 0)
              and abs(change) * holding * day_before > 0.005% * sum(holding * day_before)
          )
        grave when: abs(change) > 15%
      was excluded:
        about: >-
          The rules call for it. But a lost part of a file looks just the same, so it must be confirmed where a fifth of an index goes, or
          where many series lose their price at once. From one real day to the next, fewer than 1% of them do.
        source: IDA §5.a
        for each: exclusion
        show:
          last_price: previous(debenture_quotes.price)
          cause: if priced then "an event" else "no price"
        when: not redeemed
        grave when: not priced and count(has_lost_its_price over debentures) > too_many_series
        grave over weight: 20%

      # At a rebalancing
      has lost many of its prices on the day of its rebalancing:
        about: A series without a price is left out for the whole window.
        for each: rebalancing
        severity: grave
        show: { lost: count(has_lost_its_price over debentures), left: count(priced over debentures) }
        when: lost > too_many_series
      has many more prices than at its rebalancing the day before:
        about: Where the data begins on a rebalancing, only the next day can show that its quotes were incomplete.
        for each: day
        severity: grave
        show:
          back_today: count(priced and not previous(priced) and priced_since < date - 1 bd over debentures)
          day_before: previous(count(priced over debentures))
        when: date - 1 bd = last_rebalancing and back_today > too_many_series and day_before > 0
      has a quantity far from that of the rebalancing before:
        about: Units are seldom issued again, and leave the market mostly by a buyback or a redemption, which is an event.
        for each: instrument at a rebalancing
        show: { now: stock at cut_off_day, before: now at last_rebalancing }
        when: >-
          priced
          and not redeemed
          and before > 0
          and (
            now > 1.5 * before
            or now < 60% * before
              and not any(debenture_events.date > last_rebalancing - 1 month and event != "interest")
          )
        grave when: now > 5 * before or now < 20% * before
      has a quantity that does not fit its issued volume:
        about: >-
          Inflation takes a series to 1.5 times its volume. Amortization takes it far below, so that is told only of a series that enters or
          is large. The registry itself has a few such mistakes, so it is never grave.
        for each: member at a rebalancing
        show:
          now: stock at cut_off_day
          worth: round(now * price, 0)
          issued: current_volume
        when: worth > 4 * issued or worth < issued / 8 and (not member or issued > 0.5% * sum(quantity * price))
      was capped at a price far from the day before's:
        about: The cap's cut stays for the whole window, even in a run that starts after the rebalancing.
        for each: member at a rebalancing
        severity: grave
        show: { today: price, day_before: previous(price), change in %: (today + cash) / day_before - 1 }
        when: quantity < stock at cut_off_day and day_before > 0 and abs(change) > 15%
