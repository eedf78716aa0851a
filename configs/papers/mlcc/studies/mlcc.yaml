description: MLCC, a multi-layer competitive-cooperative framework
reference: Zhang, Zheng, Tang, Zheng and Chan, Information Sciences, 2019

experiments:
  # Each layer alone starts and selects as it does inside MLCC, so only the framework differs.
  layers:
    algorithms:
      - mlcc-si
      - mlcc-sbi
      - mlcc-sibi
      - mlcc-l-si
      - h-sbi
      - mlcc-shade
      - &ide {use: ide, <<: &alike {initialisation: latin-hypercube, selection: {ties: target}}}
      - &bide {use: bide, <<: *alike}
      - {use: m-ide, <<: *alike}
      - name: mlcc-l-shade
        use: l-shade
        <<: *alike
        population: 20*D
        strategy:
          mutation: {archive_keeps: trial, archive_full: cut}
          adaptation: {memory: 5, F: 0.7}
    problems: &both {suite: cec2014, dimensions: [30, 50]}
    runs: 51
  ablations: ../experiments/mlcc-ablations.yaml
  sensitivity: ../experiments/mlcc-sensitivity.yaml
  comparison:
    use: ../experiments/mlcc-comparison.yaml
    problems: [*both, {suite: cec2017, functions: [1-30], dimensions: [30, 50]}]
  printed: {algorithms: mlcc-si-printed, problems: {suite: cec2014, dimensions: [30]}, runs: 51}
  classic-ranks:
    algorithms:
      - &classic {name: rand-1, use: de, population: 5*D, strategy: {adaptation: {F: 0.7, CR: 0.5}}}
      - {<<: *classic, name: best-1, strategy: {mutation: best/1, adaptation: {F: 0.7, CR: 0.5}}}
    problems: {suite: cec2014, dimensions: [30]}
    runs: 51
    record: ranks
  ranks:
    algorithms: [mlcc-si, {name: variant-i, use: mlcc-si, strategy: {top: 0}}, mlcc-shade, *ide]
    problems: *both
    runs: 6
    record: ranks
  preferences:
    algorithms: mlcc-si
    problems: {suite: cec2014, functions: [13, 17, 23], dimensions: [30, 50]}
    runs: 11
    record: individuals
  controls:
    algorithms: [mlcc-sbi, mlcc-shade, *bide]
    problems: {suite: cec2014, functions: [15, 17], dimensions: [30, 50]}
    runs: 11
    record: controls

published: [rivals.csv, ../experiments/mlcc.csv]
columns: {mlcc-si: mlcc, mlcc-si-printed: mlcc, mlcc-shade: shade}
defaults: {suite: cec2014, marks: signed-rank}
overview: {algorithms: &layers [mlcc-si, mlcc-shade, ide]}

sections:
  - title: Fig. 3
    about: >-
      The mean rank of the members whose trials are new best points, in DE/rand/1 and DE/best/1 with
      150 members. If rank did not matter, it would be 75.5.
    algorithms: [rand-1, best-1]
    measure: improving-rank
    show: profile
    claims:
      - {says: Better members find more of the new best points on every function., test: within, most: 75.5}

  - title: Fig. 4
    about: The same for each rank, on a unimodal and a multimodal function.
    algorithms: [rand-1, best-1]
    functions: [2, 9]
    show: ranks
    claims:
      - {says: Better members find more of the new best points on F2 and F9., test: within, measure: improving-rank, most: 75.5}

  - title: Table 1
    about: >-
      The choice of the layers. The paper's settings for this table are in a supplement that was not
      available, so SHADE and IDE have those of Table 3.
    algorithms: [ide, code, cobide, mpede, mlcc-shade]
    dimensions: 30
    show:
      view: ranking
      paper:
        R+/R-: {code: 171.5/263.5, cobide: 194.5/240.5, mpede: 167.5/267.5, mlcc-shade: 194/271}
        p: {code: 0.314, cobide: 0.611, mpede: 0.274, mlcc-shade: 0.422}
    claims:
      - {says: "IDE is no different from CoDE, CoBiDE, MPEDE and SHADE.", test: similar, by: wilcoxon}

  - title: Table 2
    about: The ranks of the nine candidates for a layer.
    algorithms: [mlcc-shade, ide, cobide, mpede, code, jade, jde, epsde, sade]
    dimensions: 30
    show:
      view: ranking
      paper:
        mean rank: {mlcc-shade: 3.48, ide: 3.53, cobide: 4.06, mpede: 4.21, code: 4.86, jade: 5.15, jde: 5.76, epsde: 6.38, sade: 7.53}
    claims:
      - {says: SHADE is one of the two best., test: place, most: 2}
      - {says: IDE is one of the two best., test: place, most: 2, algorithms: [ide, mlcc-shade, cobide, mpede, code, jade, jde, epsde, sade]}

  - title: Table 3
    about: MLCC-SI against each of its two layers alone. This is the paper's main claim.
    algorithms: *layers
    show:
      - table
      - {view: totals, dimensions: 30, paper: {+/=/-: {mlcc-shade: 5/10/15, ide: 1/13/16}}}
      - {view: totals, dimensions: 50, paper: {+/=/-: {mlcc-shade: 4/4/22, ide: 2/7/21}}}
    claims:
      - {says: MLCC-SI has the printed errors., test: matches, algorithms: mlcc-si}
      - {says: MLCC-SI is better than SHADE and IDE., test: lower}

  - title: Table 4
    about: Wilcoxon's test over the functions of both dimensions.
    algorithms: *layers
    pooled: true
    show:
      view: ranking
      paper: {R+/R-: {mlcc-shade: 375.5/1394.5, ide: 258/1512}, p: {mlcc-shade: 1.18e-4, ide: 2e-6}}
    claims:
      - {says: MLCC-SI is significantly better than SHADE and IDE over all functions., test: lower, by: wilcoxon}

  - title: Table 5
    about: Friedman's ranks over both dimensions.
    algorithms: *layers
    pooled: true
    show: {view: ranking, paper: {mean rank: {mlcc-si: 1.45, ide: 2.26, mlcc-shade: 2.28}}}
    claims:
      - {says: MLCC-SI ranks ahead of both layers., test: place, most: 1}

  - title: Table 6
    about: >-
      MLCC-SI without extra trials for the best members (variant-i), without preferences (variant-ii),
      without both (variant-iii), and with the extra trials for random members (variant-iv).
    algorithms: [mlcc-si, variant-*]
    show:
      - {view: totals, dimensions: 30, paper: {+/=/-: {variant-i: 1/21/8, variant-ii: 3/19/8, variant-iii: 3/14/13, variant-iv: 2/21/7}}}
      - {view: totals, dimensions: 50, paper: {+/=/-: {variant-i: 2/21/7, variant-ii: 2/15/13, variant-iii: 2/12/16, variant-iv: 4/19/7}}}
    claims:
      - {says: "Each mechanism helps: MLCC-SI is better than all four variants.", test: lower}

  - title: Table 7
    about: The variants against each layer alone.
    show:
      - view: totals
        algorithms: [mlcc-shade, mlcc-si, variant-*]
        dimensions: 30
        paper:
          +/=/-: {mlcc-si: 15/10/5, variant-i: 12/11/7, variant-ii: 15/11/4, variant-iii: 13/11/6, variant-iv: 14/9/7}
      - view: totals
        algorithms: [mlcc-shade, mlcc-si, variant-*]
        dimensions: 50
        paper:
          +/=/-: {mlcc-si: 22/4/4, variant-i: 18/5/7, variant-ii: 18/8/4, variant-iii: 16/9/5, variant-iv: 18/6/6}
      - view: totals
        algorithms: [ide, mlcc-si, variant-*]
        dimensions: 30
        paper:
          +/=/-: {mlcc-si: 16/13/1, variant-i: 13/13/4, variant-ii: 13/13/4, variant-iii: 9/15/6, variant-iv: 14/11/5}
      - view: totals
        algorithms: [ide, mlcc-si, variant-*]
        dimensions: 50
        paper:
          +/=/-: {mlcc-si: 21/7/2, variant-i: 18/6/6, variant-ii: 15/8/7, variant-iii: 15/4/11, variant-iv: 18/7/5}
    claims:
      - {says: "Of MLCC-SI, its variants and its layers, MLCC-SI does best.", test: place, most: 1, pooled: true, algorithms: [mlcc-si, variant-*, mlcc-shade, ide]}
      - {says: The variant with neither mechanism is the worst of the five., test: place, least: 5, pooled: true, algorithms: [variant-iii, mlcc-si, variant-*]}

  - title: Fig. 6
    about: Which layer four individuals follow over time. The paper shows D = 50.
    experiments: preferences
    measure: turns
    child: ide
    show: [individuals, table]
    claims:
      - {says: Individuals use both layers., test: within, least: 0.1, most: 0.9}

  - title: Fig. 7
    about: The mean rank of the members whose trials are new best points. The paper shows D = 50.
    experiments: ranks
    measure: improving-rank
    marks: rank-sum
    show: profile
    claims:
      - {says: The extra trials move the new best points to better ranks on every function., test: lower, algorithms: [mlcc-si, variant-i], on: 30}
      - {says: They come from better ranks than in SHADE and IDE on all but two functions., test: lower, algorithms: *layers, on: 28}

  - title: Table 8
    about: >-
      The share of the members that may use every layer. MLCC-SI has 0.05. Settings I to IV are 0.1
      to 1, setting V is only-the-best, and setting VI is everyone.
    algorithms: [mlcc-si, mlcc-si top=0.1, mlcc-si top=0.2, mlcc-si top=0.5, mlcc-si top=1, only-the-best, everyone]
    show:
      view: totals
      paper:
        +/=/-:
          mlcc-si top=0.1: 1/27/2
          mlcc-si top=0.2: 2/26/2
          mlcc-si top=0.5: 3/21/6
          mlcc-si top=1: 3/18/9
          only-the-best: 1/25/4
          everyone: 4/15/11
    claims:
      - {says: Shares of 0.1 and 0.2 make no difference., test: similar, algorithms: [mlcc-si, mlcc-si top=0.1, mlcc-si top=0.2]}
      - {says: Large shares are worse., test: lower, algorithms: [mlcc-si, mlcc-si top=0.5, mlcc-si top=1, everyone]}
      - {says: Extra trials for the best member alone are worse., test: lower, algorithms: [mlcc-si, only-the-best]}

  - title: Table 9
    about: MLCC over two ways of adapting F and CR, against each alone.
    algorithms: [mlcc-sbi, mlcc-shade, bide]
    show:
      - {view: totals, dimensions: 30, paper: {+/=/-: {mlcc-shade: 2/13/15, bide: 3/21/6}}}
      - {view: totals, dimensions: 50, paper: {+/=/-: {mlcc-shade: 2/13/15, bide: 3/8/19}}}
    claims:
      - {says: MLCC-SBi is better than SHADE and BiDE., test: lower}

  - title: Fig. 8
    about: >-
      The F and CR of successful trials. The plots of several trials are those of the best members,
      which use both layers. The paper shows D = 50.
    experiments: controls
    measure: control-entropy
    show: [successful-controls, table]
    claims:
      - {says: MLCC-SBi's successful F and CR are more diverse than either layer's., test: higher}

  - title: Table 10
    about: The same layers under HMJCDE's switching in place of MLCC.
    show:
      - {view: totals, algorithms: [mlcc-si, h-si], dimensions: 30, paper: {+/=/-: {h-si: 6/14/10}}}
      - {view: totals, algorithms: [mlcc-si, h-si], dimensions: 50, paper: {+/=/-: {h-si: 4/12/14}}}
      - {view: totals, algorithms: [mlcc-sbi, h-sbi], dimensions: 30, paper: {+/=/-: {h-sbi: 3/19/8}}}
      - {view: totals, algorithms: [mlcc-sbi, h-sbi], dimensions: 50, paper: {+/=/-: {h-sbi: 1/15/14}}}
    claims:
      - {says: MLCC is the better framework for SHADE and IDE., test: lower, algorithms: [mlcc-si, h-si]}
      - {says: MLCC is the better framework for SHADE and BiDE., test: lower, algorithms: [mlcc-sbi, h-sbi]}

  - title: Table 11
    about: MLCCDE, which is MLCC-SI with a smaller population, against eight variants of DE.
    algorithms: &rivals [mlccde, jde, sade, epsde, jade, code, cobide, sinde, mpede]
    suite: [cec2014, cec2017]
    show:
      - view: totals
        suite: cec2014
        dimensions: 30
        paper:
          +/=/-: {jde: 2/8/20, sade: 0/3/27, epsde: 5/5/20, jade: 2/10/18, code: 4/11/15, cobide: 3/14/13, sinde: 5/9/16, mpede: 6/8/16}
      - view: totals
        suite: cec2014
        dimensions: 50
        paper:
          +/=/-: {jde: 2/6/22, sade: 0/1/29, epsde: 6/1/23, jade: 5/4/21, code: 4/4/22, cobide: 4/4/22, sinde: 5/7/18, mpede: 4/9/17}
      - view: totals
        suite: cec2017
        dimensions: 30
        paper:
          +/=/-: {jde: 0/9/21, sade: 0/4/26, epsde: 3/4/23, jade: 2/6/22, code: 2/13/15, cobide: 5/10/15, sinde: 2/10/18, mpede: 7/8/15}
      - view: totals
        suite: cec2017
        dimensions: 50
        paper:
          +/=/-: {jde: 2/5/23, sade: 0/3/27, epsde: 5/3/22, jade: 5/4/21, code: 1/6/23, cobide: 2/4/24, sinde: 6/5/19, mpede: 3/10/17}
    claims:
      - {says: MLCCDE is better than each of them., test: lower}

  - title: Table 12
    about: Wilcoxon's test over both dimensions of CEC2014.
    algorithms: *rivals
    pooled: true
    show:
      view: ranking
      paper:
        R+/R-:
          {jde: 284.5/1485.5, sade: 4.5/1765.5, epsde: 397.5/1372.5, jade: 382/1388, code: 173/1657, cobide: 423/1407, sinde: 386/1384, mpede: 494.5/1275.5}
    claims:
      - &significant {says: MLCCDE is significantly better than each rival over all functions., test: lower, by: wilcoxon}

  - title: Table 13
    about: The same for CEC2017.
    algorithms: *rivals
    suite: cec2017
    pooled: true
    show:
      view: ranking
      paper:
        R+/R-:
          {jde: 66/1764, sade: 33/1737, epsde: 222.5/1607.5, jade: 242/1588, code: 69.5/1700.5, cobide: 252/1578, sinde: 300.5/1469.5, mpede: 417/1413}
    claims: *significant

  - title: Table 14
    about: Friedman's ranks over both dimensions.
    algorithms: *rivals
    pooled: true
    show:
      - view: ranking
        paper:
          mean rank: {mlccde: 2.78, mpede: 4.21, cobide: 4.46, jade: 4.85, sinde: 4.99, code: 5.06, jde: "5.10", epsde: 6.13, sade: 7.38}
      - view: ranking
        suite: cec2017
        paper:
          mean rank: {mlccde: 2.49, mpede: 3.86, cobide: 4.73, jade: 4.78, sinde: 4.84, code: "5.40", jde: 5.76, sade: 6.33, epsde: 6.77}
    claims:
      - {says: MLCCDE ranks first on CEC2014., test: place, most: 1}
      - {says: MLCCDE ranks first on CEC2017., test: place, most: 1, suite: cec2017}

  - title: Table 15
    about: MLCC with three layers.
    algorithms: [mlcc-sibi, mlcc-shade, ide, bide]
    show:
      - {view: totals, dimensions: 30, paper: {+/=/-: {mlcc-shade: 5/9/16, ide: 4/11/15, bide: 6/15/9}}}
      - {view: totals, dimensions: 50, paper: {+/=/-: {mlcc-shade: 2/8/20, ide: 4/10/16, bide: 1/9/20}}}
    claims:
      - {says: "MLCC-SIBi is better than SHADE, IDE and BiDE.", test: lower}

  - title: Table 16
    about: MLCC on a shrinking population, over L-SHADE and a modified IDE.
    algorithms: [mlcc-l-si, mlcc-l-shade, m-ide]
    show:
      - {view: totals, dimensions: 30, paper: {+/=/-: {mlcc-l-shade: 3/20/7, m-ide: 4/7/19}}}
      - {view: totals, dimensions: 50, paper: {+/=/-: {mlcc-l-shade: 6/13/11, m-ide: 4/3/23}}}
    claims:
      - {says: MLCC-L-SI is better than L-SHADE and M_IDE., test: lower}

  - title: The printed reading
    about: mlcc-si follows its authors' program, and mlcc-si-printed follows the paper's text.
    algorithms: [mlcc-si-printed, mlcc-si, mlcc-shade, ide]
    show: table
    claims:
      - {says: "As printed, MLCC-SI is better than SHADE and IDE too.", test: lower, algorithms: [mlcc-si-printed, mlcc-shade, ide]}

  - title: Modern algorithms
    about: These are not among the paper's rivals.
    algorithms: [mlccde, l-shade, l-srtde]
    suite: [cec2014, cec2017]
    show: [totals, targets]
