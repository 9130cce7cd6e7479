# IDkA as its earlier text had it: the same calculation, and no period of notice for changes.
language: 1
methodology: IDkA
use: [../lib/constant-duration]

indices:
  IDkA Pré 3M: { extends: constant duration, with: { curve: PRE, term: 63 } }
  IDkA Pré 1A: { extends: constant duration, with: { curve: PRE, term: 252 } }
  IDkA Pré 2A: { extends: constant duration, with: { curve: PRE, term: 504 } }
  IDkA Pré 3A: { extends: constant duration, with: { curve: PRE, term: 756 } }
  IDkA Pré 5A: { extends: constant duration, with: { curve: PRE, term: 1260 } }
  IDkA IPCA 2A: { extends: constant duration, with: { curve: IPCA, term: 504 } }
  IDkA IPCA 3A: { extends: constant duration, with: { curve: IPCA, term: 756 } }
  IDkA IPCA 5A: { extends: constant duration, with: { curve: IPCA, term: 1260 } }
  IDkA IPCA 10A: { extends: constant duration, with: { curve: IPCA, term: 2520 } }
  IDkA IPCA 15A: { extends: constant duration, with: { curve: IPCA, term: 3780 } }
  IDkA IPCA 20A: { extends: constant duration, with: { curve: IPCA, term: 5040 } }
  IDkA IPCA 30A: { extends: constant duration, with: { curve: IPCA, term: 7560 } }
