names:
  extraordinary_rebalancings: rebalanceamentos_extraordinários
  index: índice
  target date: data-alvo
  target: alvo
  withdrawn_early: retirado_antes_do_vencimento
  bought_back: recomprado
  held_maturity: vencimento_em_carteira
  called_by_the_operator: pedido_pelo_operador
  is the bond to hold: é o título a carregar
  The NTN-B of August 2060: A NTN-B de agosto de 2060

texts:
  - original: Days on which the operator has an index rebalanced.
    translation: Os dias em que o operador manda rebalancear um índice.
  - original: A successor that was issued in exchange for the bond had no quantity at the cut-off.
    translation: Um sucessor emitido em troca do título não tinha quantidade na data de corte.
