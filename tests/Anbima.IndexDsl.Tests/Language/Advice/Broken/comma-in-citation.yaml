language: 1
use: [ima]
indices:
  Mine:
    part of: IMA-B
    share: { is: 50%, source: IMA §2, note 1 }
