use: [ima]
indices:
  Mine: { part of: IMA-B }
