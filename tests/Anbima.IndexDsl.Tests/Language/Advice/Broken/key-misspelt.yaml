language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    elegible:
      long enough: pmr > 780
