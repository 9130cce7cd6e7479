language: 1
use: [ima]
indices:
  Mine: { extends: IMA-B, rebalance: none }
