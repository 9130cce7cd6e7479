names:
  bond_type: tipo_de_título
  vna: VNA
  type: tipo
  a VNA is above zero: o VNA é maior que zero
  vna_anchors: VNA_do_dia_15
  an anchor is dated the 15th: a data é um dia 15
  ipca_month: IPCA_do_mês
  last_15th: último_dia_15
  month_elapsed: fração_do_mês
  projected_vna: VNA_projetado
  ntnb_vna: VNA_da_NTNB
  lft_vna: VNA_da_LFT
  usual_vna_move: variação_usual_do_VNA
  kind: espécie
  times_apart: distam_em_vezes
  times: vezes
  is_unlikely_ipca: é_IPCA_improvável
  now: agora
  before: antes

texts:
  - original: The NTN-B's VNA on the 15th of each month.
    translation: O VNA da NTN-B no dia 15 de cada mês.
  - original: The month's IPCA in use on each day, projected or final.
    translation: O IPCA do mês em uso a cada dia, projetado ou definitivo.
  - original: Without a row for the day, the last one grown by the Selic. Only the result is truncated.
    translation: Sem linha para o dia, vale o último VNA, corrigido pela Selic. Só o resultado é truncado.
  - original: >-
      The most that a VNA moves in a day, with room to spare. From 2020 to 2025 the LFT's moved by up to 0.05%, the NTN-B's by 0.32% and
      the NTN-C's by 0.72%.
    translation: >-
      O máximo que um VNA varia em um dia, com folga. De 2020 a 2025, o da LFT variou até 0,05%, o da NTN-B até 0,32% e o da NTN-C até
      0,72%.
  - original: Whether one figure is so many times the other, or has the other sign.
    translation: Se um número é tantas vezes o outro, ou tem o sinal oposto.
  - original: >-
      From 2020 to 2025 no month's IPCA reached 2%. Between two 15ths the figure in use is revised by tenths of a point, and seldom
      fivefold.
    translation: >-
      De 2020 a 2025, o IPCA não chegou a 2% em nenhum mês. Entre dois dias 15, o número em uso é revisto em décimos de ponto, e raramente
      fica cinco vezes maior ou menor.
