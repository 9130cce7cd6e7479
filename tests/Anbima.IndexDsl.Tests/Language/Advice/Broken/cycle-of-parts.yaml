language: 1
use: [ima]
indices:
  A: { part of: B }
  B: { part of: A }
