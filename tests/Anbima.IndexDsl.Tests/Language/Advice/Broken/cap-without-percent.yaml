language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    cap: { at: 10, price: price }
