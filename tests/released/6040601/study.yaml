description: The algorithms that this release added. It made new-algorithms.sql from this file.
algorithms:
  [abc, aepd-jade, agsk, aude, auto, bipop-cma-es, clpso, cma-es, degl, dish, gather, gwo,
   hdemco-printed, hmjcde-immediate, il-shade, imode, ipop-cma-es, j2020, lshade-cnepsin,
   lshade-rsp, lshade-spacma, madde, mcde-immediate, nl-shade-lbc, nl-shade-rsp, pso, rcr-ijade,
   tde, tlbo, woa]
problems:
  - {suite: cec2017, functions: [5], dimensions: [7], instance: 1}
  - {suite: cec2006, functions: [9], dimensions: [7]}
runs: 1
budget: 2000
target: none
