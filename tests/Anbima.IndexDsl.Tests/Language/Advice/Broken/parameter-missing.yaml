language: 1
use: [lib/constant-duration]
indices:
  Mine: { extends: constant duration, with: { curve: PRE } }
