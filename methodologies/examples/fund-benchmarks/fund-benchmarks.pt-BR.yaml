names:
  Fund benchmarks: Referenciais de fundos
  dollar: dólar
  growth: crescimento
  benchmark: referencial
  factor: fator

texts:
  - original: Reais for a dollar.
    translation: Reais por dólar.
  - original: The NTN-B's VNA carries the IPCA from day to day.
    translation: O VNA da NTN-B incorpora o IPCA dia a dia.
  - original: Back at 70/30 every day.
    translation: Volta a 70/30 todo dia.
