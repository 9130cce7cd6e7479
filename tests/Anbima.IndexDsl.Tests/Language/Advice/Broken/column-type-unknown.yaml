language: 1
tables:
  prices:
    columns: { id: text, price: decimal }
