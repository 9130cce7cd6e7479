language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    title: "Short end
    share: 50%
