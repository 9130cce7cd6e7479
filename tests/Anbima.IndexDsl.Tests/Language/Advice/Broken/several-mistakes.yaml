language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    title: Short: and linked
    where: "NTN-B" = type
    share: 0,5
    eligible:
      long enough: pmr > 780 days
      liquid: stok > 0
