description: DE/rand/1/bin that sometimes jumps to the opposite points.
reference: Rahnamayan, Tizhoosh and Salama, IEEE TEVC 12(1), 2008
population: 100
strategy:
  type: switching
  rule: {type: jumping, rate: 0.3}
  of:
    - {use: de, repair: random}
    - opposite
