description: RHRMDE, differential evolution with ranking-based hierarchical random mutation
reference: Zhong, Duan and Cheng, PLoS ONE 16(2), 2021

experiments:
  comparison:
    use: ../experiments/rhrmde-comparison.yaml
    problems: &all
      - {suite: classic, dimensions: [30, 100]}
      - {suite: classic, dimensions: [30], instance: 1}
  # The paper gives everyone 1000 generations, and a generation of MPA evaluates twice.
  mpa: {algorithms: mpa, problems: *all, runs: 30, budget: 200100, target: none}
  sensitivity: ../experiments/rhrmde-sensitivity.yaml
  ablations: ../experiments/rhrmde-ablations.yaml
  scale-factor:
    algorithms: rhrmde
    problems: {suite: classic, functions: [15, 29], dimensions: [30]}
    runs: 30
    budget: 100100
    target: none
    record: controls-by-rank

published: [rivals.csv, ../experiments/rhrmde.csv]
defaults:
  algorithms: [rhrmde, sade, rcr-ijade, mpede, gwo, woa, mke-v3, mpa, eo]
  instance: official
overview: {dimensions: [30, 100]}

sections:
  - title: Fig. 1
    about: >-
      F by rank over time. The paper draws its formula for members whose last trial succeeded. These
      are the means of real runs, in which a member that has failed draws F at random.
    experiments: scale-factor
    algorithms: rhrmde
    show: controls-by-rank
    claims:
      - {says: Better members keep a larger F., test: within, measure: F-by-rank, most: 0}

  - title: Complexity (section 4.2)
    about: The seconds of a run, with the objective's own included.
    algorithms: rhrmde
    measure: seconds
    show: profile
    claims:
      - {says: The time grows no faster than the dimension., test: growth, pooled: true, most: 1.2}

  - title: Table 2
    about: The share λ of the population that takes the elite mutation. It is the last number of each name.
    algorithms: &shares [rhrmde shares=*]
    show:
      view: ranking
      paper:
        R+/R-:
          rhrmde shares=(0.8 0.2) share=0.2: 5/40
          rhrmde shares=(0.7 0.3) share=0.3: 6/39
          rhrmde shares=(0.6 0.4) share=0.4: 5/40
          rhrmde shares=(0.5 0.5) share=0.5: 0/45
          rhrmde shares=(0.4 0.6) share=0.6: 0/45
          rhrmde shares=(0.3 0.7) share=0.7: 3/52
          rhrmde shares=(0.2 0.8) share=0.8: 0/55
          rhrmde shares=(0.1 0.9) share=0.9: 0/55
    claims:
      - {says: RHRMDE is not sensitive to λ., test: similar}

  - title: Fig. 3
    about: Friedman's ranks for each λ.
    algorithms: *shares
    show: sensitivity
    claims:
      - {says: λ = 0.1 ranks first., test: place, most: 1}

  - title: Table 3
    about: >-
      Errors at D = 30. DPLDE and DEPSO are missing here and below, because no full description of
      them was found. MPA has twice the evaluations, since the paper counts generations. Cells that
      were unreadable in the copy at hand are empty.
    dimensions: 30
    show: table
    claims:
      - &matches {says: RHRMDE has the printed errors., test: matches, algorithms: rhrmde}
      - &exact {says: RHRMDE finds the exact optimum of 24 functions., test: within, algorithms: rhrmde, most: 0, on: 24}

  - title: Table 4
    about: Errors at D = 100.
    dimensions: 100
    show: table
    claims: [*matches, *exact]

  - title: Fig. 4
    about: The signed-rank test on each function.
    marks: signed-rank
    show:
      - view: totals
        dimensions: 30
        paper:
          +/=/-: {sade: 4/3/25, rcr-ijade: 8/2/22, mpede: 7/1/24, gwo: 2/4/26, woa: 4/7/21, mke-v3: 4/1/27, mpa: 5/8/19, eo: 6/9/17}
      - view: totals
        dimensions: 100
        paper:
          +/=/-: {sade: 2/0/30, rcr-ijade: 4/0/28, mpede: 4/0/28, gwo: 2/2/28, woa: 5/6/21, mke-v3: 2/0/30, mpa: 6/8/18, eo: 5/8/19}
    claims:
      - {says: RHRMDE is better than each rival on more functions than it is worse., test: lower}

  - title: Table 5
    about: >-
      Wilcoxon's signed-rank test over the functions. The paper prints that test's rank sums, but
      its p-values do not follow from them.
    show:
      - view: ranking
        dimensions: 30
        paper:
          R+/R-: {sade: 40/395, rcr-ijade: 162/303, mpede: 141/355, gwo: 34/372, woa: 68/257, mke-v3: 94/402, mpa: 102/198, eo: 100/176}
      - view: ranking
        dimensions: 100
        paper:
          R+/R-: {sade: 31/497, rcr-ijade: 74/454, mpede: 69/459, gwo: 33/432, woa: 92/259, mke-v3: 30/498, mpa: 117/183, eo: 96/204}
    claims:
      - {says: RHRMDE is significantly better than each rival over all functions., test: lower, by: wilcoxon}

  - title: Fig. 5a
    about: Friedman's ranks.
    show: ranking
    claims:
      - {says: RHRMDE ranks first., test: place, most: 1}

  - title: Fig. 5b
    about: Kruskal and Wallis's ranks.
    show: kruskal-wallis
    claims:
      - {says: RHRMDE ranks first by Kruskal and Wallis's ranks., test: place, by: kruskal-wallis, most: 1}

  - title: Fig. 6
    about: The final errors on six functions.
    dimensions: 30
    functions: &six [1, 10, 17, 20, 21, 28]
    show: boxes
    claims:
      - {says: RHRMDE's errors scatter least., test: place, measure: spread, most: 1}

  - title: Fig. 7
    about: Convergence on the same functions.
    dimensions: 30
    functions: *six
    show: [mean-convergence, {view: table, measure: evaluations}]
    claims:
      - {says: RHRMDE ends lowest., test: place, most: 1}
      - {says: RHRMDE converges faster than every rival. The test is the time to an error of 1e-8., test: place, measure: evaluations, most: 1}

  - title: Table 6
    about: RHRMDE-1 to RHRMDE-9, each with one of F, CR and W fixed or random.
    algorithms: &ablations [rhrmde, rhrmde F=*, rhrmde CR=*, rhrmde W=*]
    show:
      view: ranking
      paper:
        R+/R-:
          rhrmde F=0.3: 74/226
          rhrmde F=0.7: 45/361
          rhrmde F=random: 78/175
          rhrmde CR=0.3: 31/222
          rhrmde CR=0.7: 18/48
          rhrmde CR=random: 25/30
          rhrmde W=0.3: 48/205
          rhrmde W=0.7: 87/238
          rhrmde W=random: 95/136
    claims:
      - {says: Adapting F is significantly better than not., test: lower, by: wilcoxon, algorithms: [rhrmde, rhrmde F=*]}
      - {says: Adapting W is significantly better than not., test: lower, by: wilcoxon, algorithms: [rhrmde, rhrmde W=*]}
      - {says: Adapting CR is significantly better than CR = 0.3., test: lower, by: wilcoxon, algorithms: [rhrmde, rhrmde CR=0.3]}
      - {says: Adapting CR is no different from CR = 0.7 or a random CR., test: similar, by: wilcoxon, algorithms: [rhrmde, rhrmde CR=0.7, rhrmde CR=random]}

  - title: Fig. 8
    about: Friedman's ranks of the same variants. Table 6 has them all; these plots rank each setting's three.
    algorithms: *ablations
    show: sensitivity
    claims:
      - {says: RHRMDE ranks ahead of its nine variants., test: place, most: 1}

  - title: With the optimum moved
    about: >-
      The paper has no such experiment. Most of its functions have their optimum at the origin, to
      which RHRMDE's elite mutation is drawn. Here each optimum is moved to a random place.
    instance: 1
    show: [ranking, table]
    claims:
      - {says: "Not in the paper: RHRMDE ranks first with the optimum moved.", test: place, most: 1}

  - title: Modern algorithms
    about: These are not in the paper. The optimum is first at its usual place, and then moved.
    algorithms: [rhrmde, l-shade, l-srtde]
    dimensions: 30
    show: [totals, {view: totals, instance: 1}]
