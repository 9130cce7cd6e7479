language: 1
use: [ima]
indices:
  Mine: { part of: IMAB, where: pmr > 780 }
