language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    statistics:
      mean_price: 2 * price
