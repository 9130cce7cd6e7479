names:
  cut_off: corte
  treasury index: índice de títulos públicos
  redemption_yield: taxa_de_resgate
  had no quote, so the last rate was repriced: ficou sem cotação, e foi precificado pela última taxa
  had no rate, so the statistics that need one are empty: ficou sem taxa, e as estatísticas que dependem dela estão vazias
  had a price of 0 before its maturity: teve preço 0 antes do vencimento

texts:
  - original: The last day whose offerings and quantities count at a rebalancing.
    translation: O último dia cujas ofertas e quantidades contam em um rebalanceamento.
  - original: A bond that is redeemed on the day keeps its weight, at a rate of 0.
    translation: Um título resgatado no dia mantém seu peso, com taxa 0.
