description: HDEMCO, hierarchical differential evolution with a multi-cross operation
reference: Liu, Ji and Yang, Expert Systems with Applications, 2019

experiments:
  variants:
    algorithms: [hdemco-printed, hdemco, jade, shade, {use: mpede, population: 100}]
    problems: {suite: cec2017, functions: [1-30], dimensions: [10, 30, 50]}
    runs: 51
    budget: 300000
  comparison: ../experiments/hdemco-comparison.yaml
  best-1:
    algorithms: {use: de, name: de-best-1, strategy: {mutation: best/1}}
    problems: &thirty {suite: cec2017, functions: [1-30], dimensions: [30]}
    runs: 51
    budget: 300000
  # This is not the paper's ant colony, and it is slow, so it gets few runs.
  stand-in: {algorithms: {use: aco-r, population: 100}, problems: *thirty, runs: 5, budget: 300000}
  layers: {use: ../experiments/hdemco-layers.yaml, runs: 51}
  particle:
    algorithms:
      - {use: hdemco-printed, name: hdemco w=0.6, strategy: {of: {multi-cross: {w_start: 0.6, w_end: 0.6}}}}
    problems: {suite: cec2017, functions: [1, 9], dimensions: [30]}
    runs: 1
    budget: 300000
    record: path
  long-10:
    on_request: true
    algorithms: [hdemco, jade, shade]
    problems: {suite: cec2017, functions: [1-30], dimensions: [10]}
    runs: 51
    budget: 20000000
  long-30:
    on_request: true
    algorithms: [hdemco, jade, shade]
    problems: *thirty
    runs: 51
    budget: 20000000

published: [rivals.csv, ../experiments/hdemco.csv]
columns: {hdemco-printed: hdemco, de-best-1: de, aco-r: aco}
defaults:
  algorithms: [hdemco-printed, jade, shade, mpede]
overview: {algorithms: [hdemco-printed, hdemco, jade, shade, mpede]}

sections:
  - title: Fig. 1
    about: >-
      The path of one particle of the top layer, with w = 0.6 and c = 1. A particle is drawn to the
      best point minus its own member of the bottom layer. As those two meet, it goes to the origin,
      wherever the optimum is.
    algorithms: hdemco w=0.6
    show: path
    claims:
      - says: A particle stays close to the best point minus its member of the bottom layer.

  - title: Stability analysis (section 3.1.2)
    left_out: It is a proof and no experiment. deft refuses settings that break its condition.

  - title: Table 4
    about: >-
      Errors at D = 10. Of the paper's eight rivals, SLADE, pbestrr-JADE, HEPSO, CSPSO and HNPPSO are
      missing here and below, because no full description of them was found.
    dimensions: 10
    show:
      - table
      - {view: ranking, paper: {+/=/-: {jade: 9/14/7, shade: 2/18/10, mpede: 1/12/17}}}
    claims:
      - &matches {says: HDEMCO has the printed errors., test: matches, algorithms: [hdemco-printed, hdemco]}
      - {says: HDEMCO is better than SHADE and MPEDE., test: lower, algorithms: [hdemco-printed, shade, mpede]}

  - title: Table 5
    about: Errors at D = 30.
    dimensions: 30
    show:
      - table
      - {view: ranking, paper: {+/=/-: {jade: 2/11/17, shade: 1/14/15, mpede: 0/8/22}}}
    claims:
      - *matches
      - &better {says: "HDEMCO is better than JADE, SHADE and MPEDE.", test: lower}

  - title: Table 6
    about: Errors at D = 50.
    dimensions: 50
    show:
      - table
      - {view: ranking, paper: {+/=/-: {jade: 4/11/15, shade: 4/16/10, mpede: 2/4/24}}}
    claims: [*matches, *better]

  - title: Table 7
    about: Friedman's ranks. The paper's are among nine algorithms, so only their order compares with ours.
    show:
      - view: ranking
        dimensions: 10
        paper: {mean rank: {hdemco-printed: 3.83, jade: "4.00", shade: 4.45, mpede: "6.00"}}
      - view: ranking
        dimensions: 30
        paper: {mean rank: {hdemco-printed: 2.76, jade: 4.68, shade: 3.58, mpede: 6.13}}
      - view: ranking
        dimensions: 50
        paper: {mean rank: {hdemco-printed: 2.95, shade: 3.47}}
    claims:
      - {says: "HDEMCO ranks ahead of JADE, SHADE and MPEDE.", test: place, most: 1}

  - title: Table 8
    about: >-
      HDEMCO against other kinds of algorithm, at D = 30. The paper does not name its DE's mutation,
      so both rand/1 (de) and best/1 are shown. Its GA and its ant colony were not found; the last
      table has another ant colony, which cannot test the paper's.
    algorithms: [hdemco-printed, de, de-best-1, pso, cuckoo]
    dimensions: 30
    show:
      - table
      - view: ranking
        paper:
          +/=/-: {de-best-1: 0/2/28, pso: 0/3/27, cuckoo: 0/3/27}
          mean rank: {hdemco-printed: 1.74, de-best-1: 5.12, pso: 4.23, cuckoo: 4.23}
      - {view: table, algorithms: [hdemco-printed, aco-r]}
    claims:
      - {says: "HDEMCO is better than DE, PSO and cuckoo search.", test: lower}
      - {says: HDEMCO ranks first among them., test: place, most: 1}

  - title: Fig. 2
    about: Convergence on two functions of each class.
    dimensions: 30
    functions: [2, 3, 6, 9, 14, 20, 22, 27]
    show: mean-convergence
    claims:
      - says: On F14 and F20, HDEMCO ends lower than the other variants.
        test: lower
        functions: [14, 20]

  - title: Times to the optimum (section 4.5)
    about: >-
      The paper gives 1363, 1653, 1025 and 503 evaluations for HDEMCO on F2, F3, F6 and F9. A
      generation takes 200, so those would be at most eight generations.
    dimensions: 30
    functions: [2, 3, 6, 9]
    measure: evaluations
    show: table
    claims:
      - says: HDEMCO reaches the optimum of these functions within about 1,700 evaluations.
        test: within
        algorithms: hdemco-printed
        most: 1700
      - {says: HDEMCO is the first to reach the optimum of F9., test: lower, functions: 9}

  - title: The top layer (section 3.2)
    about: >-
      The paper has no such experiment. Here the bottom layer alone gets the whole budget. Both go
      generation by generation.
    algorithms: [hdemco, bottom-alone]
    dimensions: 30
    show:
      - totals
      - children
      - {view: profile, algorithms: hdemco, measure: improvements, child: multi-cross}
    claims:
      - {says: The top layer makes the search better., test: lower}

  - title: At which budget are Tables 4 and 5 matched?
    about: >-
      These long runs are done only on request, with --experiment long-10 and --experiment long-30.
      JADE and SHADE are controls: if their columns need as large a budget, the cause is not in
      HDEMCO. A result that is too good counts as a mismatch too. HDEMCO's bottom layer gets half of
      its evaluations.
    experiments: [long-10, long-30]
    algorithms: [hdemco, jade, shade]
    show: [budgets, table]
    claims:
      - says: "Not in the paper: HDEMCO has the printed errors at some budget."
        test: matches
        algorithms: hdemco
        at_any_budget: true
      - says: "Not in the paper: JADE and SHADE have their printed errors at some budget."
        test: matches
        algorithms: [jade, shade]
        at_any_budget: true

  - title: Modern algorithms
    about: These are not in the paper.
    algorithms: [hdemco-printed, hdemco, l-shade, l-srtde]
    dimensions: 30
    show: [totals, targets]
