language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    cap: { at: 12,5%, price: price }
