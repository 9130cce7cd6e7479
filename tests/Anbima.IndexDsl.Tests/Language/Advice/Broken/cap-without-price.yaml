language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    cap: { at: 50%, price: none }
