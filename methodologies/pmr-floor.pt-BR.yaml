names:
  PMR floor: Piso de PMR
  priced_from_cut_off: preço_pela_taxa_do_corte
  pmr floor: piso de PMR
  minimum_pmr: PMR_mínimo
  estimated_price: preço_estimado
  TD2060 §1, note 1: TD2060 §1, nota 1
  was weighed for the floor at a rate from before the cut-off: entrou no cálculo do piso com taxa anterior à data de corte
  cut_off_date: data_de_corte
  was weighed for the floor at a price far from the day's: entrou no cálculo do piso com preço distante do preço do dia
  rate_at_cut_off: taxa_no_corte
  estimated: estimado
  IMA-B 5 with a floor on its PMR: IMA-B 5 com piso de PMR
  IRF-M with a floor on its PMR: IRF-M com piso de PMR
  IRF-M with a higher floor on its PMR: IRF-M com piso de PMR mais alto

texts:
  - original: A rate of the week before moves the floor's cut a little. An older one can move it anywhere.
    translation: Uma taxa da semana anterior muda pouco o corte que o piso impõe. Uma mais antiga pode levá-lo a qualquer ponto.
  - original: From 2020 to 2025 three days of the market never put the two 6% apart. More points to a slip in the cut-off's rate.
    translation: De 2020 a 2025, três dias de mercado nunca afastaram os dois em 6%. Mais que isso sugere erro na taxa da data de corte.
