language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    label: "Linked bond"
