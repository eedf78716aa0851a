description: HMJCDE, a hybrid of a modified JADE and a modified CoDE
reference: Li, Lin, Cui et al., Applied Soft Computing 47, 2016

experiments:
  comparison: ../experiments/hmjcde-comparison.yaml
  larger:
    algorithms: [hmjcde, code, jade, ode, {use: sade, population: 100}, aepd-jade, rank-jde, sinde, aude]
    problems: {suite: cec2014, dimensions: [50, 100]}
    runs: 30
  components:
    algorithms: [mcode, mjade, mcode-base, mjade-base, hmjcde-fitted, mcode-fitted, mjade-fitted]
    problems: &thirty {suite: cec2014, dimensions: [30]}
    runs: 30
  immediate: {algorithms: hmjcde-immediate, problems: *thirty, runs: 11}
  ablations: ../experiments/hmjcde-ablations.yaml
  sensitivity: ../experiments/hmjcde-sensitivity.yaml
  controls:
    algorithms:
      use: mcode
      sweep:
        strategy.of.*.adaptation.F + strategy.of.*.adaptation.CR: [[1, 0.1], [0.5, 0.9], [0.8, 0.2]]
    problems: {suite: cec2014, functions: [11], dimensions: [30]}
    runs: 3
    record: controls
  turns:
    algorithms: [hmjcde, hmjcde-i, hmjcde-ii]
    problems: *thirty
    runs: 5
    record: individuals

published: [rivals.csv, ../experiments/hmjcde.csv, ../experiments/mcode.csv, ../experiments/mjade.csv]
columns: {hmjcde-fitted: hmjcde, hmjcde-immediate: hmjcde, mcode-fitted: mcode, mjade-fitted: mjade}
defaults: {dimensions: 30}
overview:
  algorithms: &variants [hmjcde, code, jade, ode, sade, aepd-jade, rank-jde, sinde, aude]
  dimensions: [30, 50, 100]

sections:
  - title: Fig. 4
    about: What MCoDE draws around each of its three pairs of F and CR.
    experiments: controls
    show: controls
    claims:
      - {says: F stays near 0.5 in the second pair., test: within, algorithms: mcode F=0.5*, measure: median-F, least: 0.4, most: 0.6}
      - {says: CR stays near 0.9 in the second pair., test: within, algorithms: mcode F=0.5*, measure: median-CR, least: 0.8, most: 1}

  - title: Table 2
    about: HMJCDE, its two parts, and the algorithms that those were made from.
    algorithms: [hmjcde, code, mcode, jade, mjade]
    show: table
    claims:
      - &matches {says: HMJCDE has the printed errors., test: matches, algorithms: hmjcde}
      - {says: MCoDE and MJADE have their printed errors., test: matches, algorithms: [mcode, mjade]}

  - title: Table 3
    about: >-
      What each change brings. mcode-base and mjade-base are CoDE and JADE by this paper's equations,
      so that each differs from its successor only by the paper's changes.
    show:
      - {view: totals, algorithms: [mcode, mcode-base, code], paper: {+/=/-: {code: 2/11/17}}}
      - {view: totals, algorithms: [mjade, mjade-base, jade], paper: {+/=/-: {jade: 11/9/10}}}
      - {view: totals, algorithms: [hmjcde, mcode, mjade], paper: {+/=/-: {mcode: 2/10/18, mjade: 8/10/12}}}
    claims:
      - {says: MCoDE is better than CoDE., test: lower, algorithms: [mcode, mcode-base]}
      - {says: MJADE is better than JADE on the simple multimodal functions., test: lower, algorithms: [mjade, mjade-base], functions: 4-16}
      - {says: HMJCDE is better than MCoDE., test: lower, algorithms: [hmjcde, mcode]}
      - {says: HMJCDE is better than MJADE on the hybrid functions., test: lower, algorithms: [hmjcde, mjade], functions: 17-22}

  - title: Table 4
    about: The same switching, with CoDE in place of MCoDE (hjmcde), JADE in place of MJADE (hjcmde), or both (hjcde).
    algorithms: [hmjcde, hjcde, hjmcde, hjcmde]
    show:
      - table
      - {view: ranking, paper: {+/=/-: {hjcde: 2/11/17, hjmcde: 1/13/16, hjcmde: 5/13/12}}}
    claims:
      - {says: "Both changes contribute: HMJCDE is better than all three.", test: lower}

  - title: Table 5
    about: Four classical variants of DE, at D = 30.
    algorithms: &classical [hmjcde, code, jade, ode, sade]
    show:
      - table
      - {view: ranking, paper: {+/=/-: {code: 3/7/20, jade: 4/8/18, ode: 5/6/19, sade: 0/8/22}}}
    claims:
      - &beats-classical {says: "HMJCDE is better than CoDE, JADE, ODE and SaDE.", test: lower}

  - title: Table 6
    about: Later variants, at D = 30. DE-VNS is missing here and below, because no full description of it was found.
    algorithms: &later [hmjcde, aepd-jade, rank-jde, sinde, aude]
    show:
      - table
      - {view: ranking, paper: {+/=/-: {aepd-jade: 5/11/14, rank-jde: 1/16/13, sinde: 9/10/11, aude: 0/6/24}}}
    claims:
      - &beats-later {says: "HMJCDE is better than AEPD-JADE, rank-jDE, SinDE and AuDE.", test: lower}

  - title: Table 7
    about: The classical variants, at D = 50.
    algorithms: *classical
    dimensions: 50
    show:
      - table
      - {view: ranking, paper: {+/=/-: {code: 6/7/17, jade: 4/10/16, ode: 6/4/20, sade: 0/1/29}}}
    claims: [*matches, *beats-classical]

  - title: Table 8
    about: The later variants, at D = 50.
    algorithms: *later
    dimensions: 50
    show:
      - table
      - {view: ranking, paper: {+/=/-: {aepd-jade: 8/5/17, rank-jde: 2/13/15, sinde: 9/7/14, aude: 0/4/26}}}
    claims: *beats-later

  - title: Table 9
    about: The classical variants, at D = 100.
    algorithms: *classical
    dimensions: 100
    show:
      - table
      - {view: ranking, paper: {+/=/-: {code: 5/7/18, jade: 6/9/15, ode: 5/3/22, sade: 1/4/25}}}
    claims: [*matches, *beats-classical]

  - title: Table 10
    about: The later variants, at D = 100.
    algorithms: *later
    dimensions: 100
    show:
      - table
      - {view: ranking, paper: {+/=/-: {aepd-jade: 8/5/17, rank-jde: 3/9/18, sinde: 8/4/18, aude: 1/5/24}}}
    claims: *beats-later

  - title: Fig. 10
    about: Convergence. The paper shows a choice of functions, and this shows all.
    algorithms: *variants
    show: mean-convergence
    claims:
      - {says: HMJCDE ends lower than most of its rivals., test: place, most: 4}

  - title: Fig. 11
    about: The final errors of the runs.
    algorithms: *variants
    show: boxes
    claims:
      - {says: HMJCDE's errors scatter less than those of most of its rivals., test: place, measure: spread, most: 4}

  - title: Table 12
    about: >-
      Algorithms other than DE. CMA-ES has the paper's population and first step, but it is deft's
      active CMA-ES, and it restarts when it has converged.
    algorithms: [hmjcde, ehs, clpso, tlbo, abc, cma-es]
    show:
      - table
      - {view: ranking, paper: {+/=/-: {ehs: 3/3/24, clpso: 0/4/26, tlbo: 1/2/27, abc: 2/4/24, cma-es: 2/5/23}}}
    claims:
      - {says: "HMJCDE is better than EHS, CLPSO, TLBO and ABC.", test: lower, algorithms: [hmjcde, ehs, clpso, tlbo, abc]}
      - {says: HMJCDE is better than CMA-ES., test: lower, algorithms: [hmjcde, cma-es]}

  - title: Table 13
    about: The comparisons with variants of DE, summed up. The paper's figures stand under Tables 5 to 10.
    algorithms: *variants
    dimensions: [30, 50, 100]
    show: totals
    claims:
      - {says: HMJCDE is the best of the variants in every dimension., test: place, most: 1}

  - title: Table 14
    about: The threshold ε of the improvement rate. HMJCDE has 0.05.
    algorithms: [hmjcde, hmjcde threshold=*]
    show:
      - view: ranking
        paper:
          +/=/-:
            hmjcde threshold=0.001: 1/28/1
            hmjcde threshold=0.005: 0/29/1
            hmjcde threshold=0.01: 0/26/4
            hmjcde threshold=0.1: 0/28/2
            hmjcde threshold=0.5: 0/28/2
    claims:
      - {says: ε makes no difference on most functions., test: similar}

  - title: Table 15
    about: The slow generations that end a turn, written as (Q2 Q1), for MCoDE and then for MJADE. HMJCDE has (5 10).
    algorithms: [hmjcde, hmjcde patience=*]
    show:
      - view: ranking
        paper:
          +/=/-:
            hmjcde patience=(1 1): 2/21/7
            hmjcde patience=(3 3): 2/23/5
            hmjcde patience=(5 5): 1/26/3
            hmjcde patience=(10 10): 2/24/4
            hmjcde patience=(20 20): 0/23/7
            hmjcde patience=(1 2): 2/26/2
            hmjcde patience=(3 6): 0/29/1
            hmjcde patience=(8 16): 0/29/1
            hmjcde patience=(10 20): 0/29/1
            hmjcde patience=(20 40): 0/25/5
    claims:
      - {says: Q1 and Q2 make no difference on most functions., test: similar}

  - title: Table 16
    about: The failures m after which an individual takes a Gaussian step. HMJCDE has 30.
    algorithms: [hmjcde, hmjcde limit=*]
    show: table
    claims:
      - {says: "A small m, such as 5, is worse.", test: lower, algorithms: [hmjcde, hmjcde limit=5]}

  - title: Table 17
    about: A random choice in each generation. The weights are the chances of MCoDE and of MJADE.
    algorithms: [hmjcde, hmjcde-i weights=*]
    show:
      - table
      - view: ranking
        paper:
          +/=/-:
            hmjcde-i weights=(0.9 0.1): 5/10/15
            hmjcde-i weights=(0.7 0.3): 5/12/13
            hmjcde-i weights=(0.5 0.5): 4/16/10
            hmjcde-i weights=(0.3 0.7): 3/18/9
            hmjcde-i weights=(0.1 0.9): 3/19/8
    claims:
      - {says: HMJCDE's switching is better than a random choice with any weights., test: lower}

  - title: Table 18
    about: Switching when the mean count of failures passes a limit.
    algorithms: [hmjcde, hmjcde-ii limit=*]
    show:
      - table
      - view: ranking
        paper:
          +/=/-:
            hmjcde-ii limit=1: 0/19/11
            hmjcde-ii limit=5: 1/16/13
            hmjcde-ii limit=10: 1/14/15
            hmjcde-ii limit=15: 1/17/12
            hmjcde-ii limit=20: 0/19/11
    claims:
      - {says: HMJCDE's switching is better than switching by failures with any limit., test: lower}

  - title: Fig. 14
    about: >-
      The share of the generations that each child has. The plots show one function of each class
      for the three ways of switching, and the table has all functions.
    algorithms: [hmjcde, hmjcde-i, hmjcde-ii]
    child: mcode
    measure: turns
    show:
      - {view: turns, functions: [1, 9, 17, 24]}
      - table
    claims:
      - says: MCoDE has 30 to 50 % of HMJCDE's generations on almost all functions.
        test: within
        algorithms: hmjcde
        least: 0.3
        most: 0.5
        on: 27

  - title: Other readings
    about: The readings that were fitted to Table 2, and HMJCDE with immediate updating.
    algorithms: [hmjcde, hmjcde-fitted, hmjcde-immediate, mcode-fitted, mjade-fitted]
    show: table

  - title: Modern algorithms
    about: These are not in the paper.
    algorithms: [hmjcde, l-shade, l-srtde]
    show: [totals, targets]
