description: The grey wolf optimiser. It is drawn to the origin.
reference: Mirjalili, Mirjalili and Lewis, Advances in Engineering Software 69, 2014
population: 30
strategy: {type: gwo}
