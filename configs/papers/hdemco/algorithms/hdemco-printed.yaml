description: HDEMCO in its paper's order, with both layers going individual by individual.
use: hdemco
updating: immediate
strategy:
  of:
    multi-cross: {evaluate_start: true}
