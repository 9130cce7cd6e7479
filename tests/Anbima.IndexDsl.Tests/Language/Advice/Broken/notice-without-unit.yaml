language: 1
use: [ima]
notice: 120
indices:
  Mine: { part of: IMA-B }
