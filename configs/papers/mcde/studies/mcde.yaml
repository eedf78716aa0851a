description: MCDE, multiscale cooperative differential evolution
reference: Du, Fan, Liu et al., Computational Intelligence and Neuroscience, 2019

experiments:
  comparison: ../experiments/mcde-comparison.yaml
  larger:
    algorithms: [mcde, jade, jde, sade, epsde, code, cobide, l-shade]
    problems: &fifty {suite: cec2005, dimensions: [50]}
    runs: 25
    target: none
  unrotated: {algorithms: mcde-unrotated, problems: *fifty, runs: 25, target: none}
  ablations: ../experiments/mcde-ablations.yaml
  readings:
    algorithms: [mcde-fitted, mcde-immediate]
    problems: {suite: cec2005, dimensions: [30]}
    runs: 11
    target: none

published: [rivals.csv, ../experiments/mcde.csv]
columns: {mcde-*: mcde}
defaults:
  algorithms: [mcde, jade, jde, sade, epsde, code, cobide, l-shade]
  dimensions: 30
overview:
  algorithms: [mcde, mcde-unrotated, jade, jde, sade, epsde, code, cobide, l-shade]
  dimensions: [30, 50]

sections:
  - title: Table 1
    about: >-
      Errors at D = 30. The paper gives no number of runs for its errors; 25 is that of its timing
      test. Cells that were unreadable in the copy at hand are empty.
    show:
      - table
      - view: totals
        paper:
          +/=/-: {jade: 3/9/13, jde: 3/9/13, sade: 5/5/15, epsde: 6/1/18, code: 5/10/10, cobide: 7/7/11, l-shade: 4/8/13}
    claims:
      - &matches {says: MCDE has the printed errors., test: matches, algorithms: mcde}
      - &better {says: MCDE is better than each of the seven variants., test: lower}

  - title: Table 2
    about: Wilcoxon's test over the functions, at D = 30.
    show:
      view: ranking
      paper:
        R+/R-: {jade: 76/249, jde: 38/262, sade: 76/224, epsde: 80.5/219.5, code: 74.5/225.5, cobide: 57/243, l-shade: 103.5/196.5}
        p: {jade: 0.018, jde: 0.0011, sade: 0.033, epsde: 0.028, code: 0.028, cobide: 0.0067, l-shade: 0.19}
    claims:
      - says: MCDE is significantly better than all but L-SHADE.
        test: lower
        by: wilcoxon
        algorithms: [mcde, jade, jde, sade, epsde, code, cobide]

  - title: Table 3
    about: Friedman's ranks at D = 30.
    show:
      view: ranking
      paper:
        mean rank: {mcde: 3.24, jade: 4.48, jde: 5.76, sade: 5.08, epsde: 5.68, code: 3.92, cobide: 4.22, l-shade: 3.62}
    claims:
      - &first {says: MCDE ranks first., test: place, most: 1}

  - title: Fig. 2
    about: Convergence at D = 30.
    algorithms: &drawn [mcde, jade, jde, sade, code, cobide, l-shade]
    functions: [3, 4, 5, 7, 10, 12, 13, 23]
    show: mean-convergence
    claims:
      - {says: MCDE ends lower than JADE on F3 to F5., test: lower, algorithms: [mcde, jade], functions: 3-5, on: 3}

  - title: Table 4
    about: Errors at D = 50.
    dimensions: 50
    show:
      - table
      - view: totals
        paper:
          +/=/-: {jade: 4/3/18, jde: 2/3/20, sade: 2/2/21, epsde: 7/1/17, code: 2/1/22, cobide: 7/3/15, l-shade: 6/6/13}
    claims: [*matches, *better]

  - title: Table 5
    about: Wilcoxon's test over the functions, at D = 50.
    dimensions: 50
    show:
      view: ranking
      paper:
        R+/R-: {jade: 32.5/267.5, jde: 22/278, sade: 21.5/303.5, epsde: 77/223, code: 31/269, cobide: 86/214, l-shade: 74.5/250.5}
        p: {jade: 0.00072, jde: 0.00023, sade: 0.00014, epsde: 0.036, code: 0.00061, cobide: 0.061, l-shade: 0.017}
    claims:
      - says: MCDE is significantly better than all but CoBiDE.
        test: lower
        by: wilcoxon
        algorithms: [mcde, jade, jde, sade, epsde, code, l-shade]

  - title: Table 6
    about: Friedman's ranks at D = 50.
    dimensions: 50
    show:
      view: ranking
      paper:
        mean rank: {mcde: 2.58, jade: 3.98, jde: 5.36, sade: 6.46, epsde: 5.64, code: 4.88, cobide: 3.54, l-shade: 3.56}
    claims: *first

  - title: Fig. 3
    about: Convergence at D = 50.
    algorithms: *drawn
    dimensions: 50
    functions: [3-7, 10, 12, 13, 16, 23]
    show: mean-convergence
    claims:
      - {says: MCDE ends lowest on F4 and F5., test: lower, functions: [4, 5], on: 2}

  - title: Table 7
    about: >-
      Algorithms other than DE. The paper gives no settings for them, so they have their usual ones,
      and CMA-ES restarts. deft's GL-25 is far better than the paper's column.
    algorithms: &others [mcde, clpso, cma-es, gl-25]
    show:
      - table
      - {view: totals, paper: {+/=/-: {clpso: 2/4/19, cma-es: 5/5/15, gl-25: 1/3/21}}}
    claims:
      - {says: "MCDE is better than CLPSO, CMA-ES and GL-25.", test: lower}

  - title: Table 8
    about: Wilcoxon's test against the same three.
    algorithms: *others
    show:
      view: ranking
      paper:
        R+/R-: {clpso: 39/261, cma-es: 59/241, gl-25: 24/301}
        p: {clpso: 0.0014, cma-es: 0.0087, gl-25: 0.00018}
    claims:
      - {says: MCDE is significantly better than each of them., test: lower, by: wilcoxon}

  - title: Table 9
    about: Friedman's ranks among the same four.
    algorithms: *others
    show: {view: ranking, paper: {mean rank: {mcde: 1.62, cma-es: 2.6, clpso: 2.86, gl-25: 2.92}}}
    claims: *first

  - title: Table 10
    about: The time of a run. The paper's times are those of MATLAB programs, and ours are those of deft.
    algorithms: [mcde, jade, jde, sade, epsde, code, cobide]
    measure: seconds
    show:
      - table
      - view: ranking
        paper:
          time as a multiple of MCDE's: {jade: 0.93, jde: 0.85, sade: 6.99, epsde: 13.41, code: 1.71, cobide: 1.27}
    claims:
      - {says: MCDE is among the three fastest of the seven., test: place, most: 3}

  - title: Table 11
    about: >-
      MCDE with only its subpopulations (de-1), and with only its covariance learning (de-2). The
      paper does not say which mutation DE-2 has, and here it has the first of the three.
    algorithms: &ablations [mcde, de-1, de-2]
    show:
      - table
      - {view: totals, paper: {+/=/-: {de-1: 4/11/10, de-2: 4/8/13}}}
    claims:
      - {says: Covariance learning helps., test: lower, algorithms: [mcde, de-1]}
      - {says: The subpopulations help., test: lower, algorithms: [mcde, de-2]}

  - title: Fig. 4
    about: The convergence of the same three.
    algorithms: *ablations
    functions: [4, 10, 16, 17]
    show: mean-convergence
    claims:
      - {says: "On F10, F16 and F17, MCDE ends lower with covariance learning.", test: lower, algorithms: [mcde, de-1], functions: [10, 16, 17]}

  - title: The reading without rotation
    about: >-
      mcde-unrotated has no covariance learning. It was the best of a dozen readings that were tried
      against the paper's table, so its agreement with that table is weaker evidence than it looks.
    algorithms: [mcde-unrotated, jade, jde, sade, epsde, code, cobide, l-shade]
    dimensions: [30, 50]
    show: [{view: table, algorithms: mcde-unrotated}, ranking]
    claims:
      - {says: "Not in the paper: the reading without rotation has the printed errors.", test: matches, algorithms: mcde-unrotated}
      - {says: "Not in the paper: the reading without rotation ranks first.", test: place, most: 1}

  - title: Other readings
    about: The reading with a fitted chance of rotating, and MCDE with immediate updating.
    algorithms: [mcde, mcde-fitted, mcde-immediate]
    show: table

  - title: Modern algorithms
    about: L-SRTDE is not in the paper.
    algorithms: [mcde, mcde-unrotated, l-srtde]
    show: [totals, targets]
