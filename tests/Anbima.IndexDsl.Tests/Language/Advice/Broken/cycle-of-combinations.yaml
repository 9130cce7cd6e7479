language: 1
use: [ima]
indices:
  A: { extends: general, combines: [IMA-B, B] }
  B: { extends: general, combines: [IMA-S, A] }
