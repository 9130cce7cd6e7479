# TD2060's rules, for the NTN-B of 2050.
language: 1
use: [td2060]
indices:
  TD2050:
    extends: target date
    with: { target: 2050-08-15 }
    base: { date: 2024-08-01, level: 1000 }
