language: 1
indices:
  Mine: { part of: IMA-B, where: pmr > 780 }
  Other: { part of: IRF-M }
