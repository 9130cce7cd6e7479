language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    where: { is: type in ["NTN-B"], source: mine }
