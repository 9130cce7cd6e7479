language: 1
use: [treasury-index]
indices:
  Mine: { extends: treasury index, rebalance: monthly on day 15, where: pmr > 780 }
