description: SHADE with p = 0.5 under a layer of multi-cross particles.
reference: Liu, Ji and Yang, Expert Systems with Applications, 2019
population: 100
strategy:
  type: hierarchical
  of:
    - use: shade
      mutation: {p: 0.5, p_draw: fixed, archive_full: cut}
    - multi-cross
