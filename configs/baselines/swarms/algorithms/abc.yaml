description: The artificial bee colony, which changes one coordinate at a time.
reference: Karaboga and Basturk, Journal of Global Optimization 39, 2007
population: 50
selection: {type: greedy, ties: target}
strategy: {type: abc}
