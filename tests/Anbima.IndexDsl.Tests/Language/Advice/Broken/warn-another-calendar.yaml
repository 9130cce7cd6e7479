language: 1
calendars:
  here: { weekend: [Saturday, Sunday] }
  there: { weekend: [Saturday, Sunday], holidays: { Theirs: 4 July } }
define:
  growth: level / previous(level)
indices:
  USD IG: { calendar: there, level: 1 }
  In reais: { calendar: here, level: previous(level) * (growth of "USD IG" otherwise 1) }
