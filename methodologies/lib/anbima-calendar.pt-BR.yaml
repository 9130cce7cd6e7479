names:
  in_years: em_anos
