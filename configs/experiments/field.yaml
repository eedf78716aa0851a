description: auto against every other bundled algorithm.
algorithms: [
  auto, abc, aepd-jade, agsk, aude, bide, bipop-cma-es, clpso, cma-es, cobide, code, de, degl,
  dish, epsde, gather, gwo, h-sbi, h-si, hdemco, hdemco-printed, hjcde, hjcmde, hjmcde, hmjcde,
  hmjcde-fitted, hmjcde-i, hmjcde-ii, hmjcde-immediate, ide, il-shade, imode, ipop-cma-es, j2020,
  jade, jde, jso, l-shade, l-srtde, lshade-cnepsin, lshade-rsp, lshade-spacma, m-ide, madde, mcde,
  mcde-fitted, mcde-immediate, mcode, mcode-fitted, mjade, mjade-fitted, mlcc-l-si, mlcc-sbi,
  mlcc-si, mlcc-si-printed, mlcc-sibi, mlccde, mpede, nl-shade-lbc, nl-shade-rsp, ode, pso,
  rank-jde, rcr-ijade, rde26, rdex, rhrmde, sade, shade, sinde, tde, tlbo, woa]
problems:
  - {suite: cec2014, dimensions: [10]}
  - {suite: cec2017, dimensions: [10]}
  - {suite: cec2005, dimensions: [30]}
runs: 2
budget: 10000*D
seed: 2
