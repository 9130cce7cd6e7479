language: 1
use: [ima]
Mine:
  part of: IMA-B
