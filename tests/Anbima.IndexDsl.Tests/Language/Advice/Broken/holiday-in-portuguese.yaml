language: 1
calendars:
  mine:
    weekend: [Saturday, Sunday]
    holidays: { Natal: 25 de dezembro }
