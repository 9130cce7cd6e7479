# One scale for every agency's long-term ratings, global or national.
language: 1

enumerations:
  rating:
    ordered: highest first
    # Each value, and Moody's name for it.
    values:
      AAA: [Aaa]
      AA+: [Aa1]
      AA: [Aa2]
      AA-: [Aa3]
      A+: [A1]
      A: [A2]
      A-: [A3]
      BBB+: [Baa1]
      BBB: [Baa2]
      BBB-: [Baa3]
      BB+: [Ba1]
      BB: [Ba2]
      BB-: [Ba3]
      B+: [B1]
      B: [B2]
      B-: [B3]
      CCC+: [Caa1]
      CCC: [Caa2]
      CCC-: [Caa3]
      CC: [Ca]
      C: []
      D: [RD, SD]
    # National scales: brAA+, AA+(bra), AA+.br, Aa1.br.
    also written: ["br*", "*(bra)", "* (bra)", "*.br"]
