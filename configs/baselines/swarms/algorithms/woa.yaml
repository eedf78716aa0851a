description: The whale optimisation algorithm. It is drawn to the origin.
reference: Mirjalili and Lewis, Advances in Engineering Software 95, 2016
population: 30
strategy: {type: woa}
