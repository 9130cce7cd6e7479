language: 1
use: [ida]
indices:
  Mine: { part of: IDA-Geral, where: rating >= AA- }
