description: The default against the other differential evolutions.
algorithms: [
  default, bide, cobide, code, de, epsde, h-sbi, h-si, hdemco, hjcde, hjcmde, hjmcde, hmjcde,
  hmjcde-fitted, hmjcde-i, hmjcde-ii, ide, jade, jde, jso, l-shade, l-srtde, m-ide, mcde,
  mcde-fitted, mcode, mcode-fitted, mjade, mjade-fitted, mlcc-l-si, mlcc-sbi, mlcc-si,
  mlcc-si-printed, mlcc-sibi, mlccde, mpede, ode, rank-jde, rde26, rdex, rhrmde, sade, shade,
  sinde]
problems:
  - {suite: cec2014, dimensions: [10, 30, 50]}
  - {suite: cec2017, dimensions: [10, 30, 50]}
  - {suite: cec2005, dimensions: [30]}
runs: 2
budget: 10000*D
seed: 2
