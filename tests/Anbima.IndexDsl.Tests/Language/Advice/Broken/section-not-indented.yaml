language: 1
use: [ima]
define:
half: 50%
indices:
  Mine: { part of: IMA-B, share: half }
