# The bundled algorithms of deft 0.1.0, without their descriptions and references. Its stores hold
# no full definitions, so a study that it began continues with these. Never edit this file.
defaults: {population: 100, initialisation: uniform, strategy: {type: de}, selection: greedy,
  sizing: constant}
abc: {population: 50, selection: {type: greedy, ties: target}, strategy: {type: abc}}
aepd-jade: {use: jade, population: 20, strategy: {type: aepd, of: [{use: jade, mutation: {p: 0.2,
  archive_from: own}}]}}
agsk: {population: 'D == 5 ? 100 : 40*D', selection: {type: greedy, ties: target},
  sizing: {type: formula, size: 'N + (12 - N)*t^(1 - t)'}, strategy: {type: de,
  mutation: {type: formula, v: 'uniform_j(0, 1) < ceil(D*(1 - t)^K)/D ? junior : senior',
  where: {junior: 'x + F*(better - worse + (f(a) < f(x) ? a - x : x - a))',
  senior: 'x + F*(top - bottom + (f(middle) < f(x) ? middle - x : x - middle))',
  K: {type: inherited, start: 'uniform(0, 1) < 0.5 ? uniform(0, 1) : ceil(uniform(0, 20))'},
  above: 'rank(x) == 1 ? 2 : min(rank(x) - 1, NP - 2)',
  below: 'rank(x) == NP ? NP - 1 : max(rank(x) + 1, 3)'}, donors: {better: {first: above,
  last: above}, worse: {first: below, last: below}, a: {not: [x, better, worse]},
  top: {last: 0.05*NP}, middle: {first: 'round(0.05*NP) + 1', last: 0.95*NP},
  bottom: {first: 'round(0.95*NP) + 1'}}}, crossover: {type: formula,
  u: 'uniform_j(0, 1) < CR ? v : x'}, adaptation: {type: formula, F: 'pick(pair, 0.1, 1, 0.5, 1)',
  CR: 'pick(pair, 0.2, 0.1, 0.9, 0.9)', where: {pair: {type: choice, start: [0.85, 0.05, 0.05,
  0.05], learn: 't < 0.1 ? M : 0.95*M + 0.05*(sum(score) > 0 ? share : 0.25)',
  where: {raised: 'max(score/sum(score), 0.05)',
  share: 'score == max(score) ? 1 - sum(raised) + raised : raised'}}}}}}
aude: {population: 100, strategy: {type: de, mutation: {type: formula,
  v: 'x + F*(best - x) + F2*(r1 - x) + F3*(r2 - r3) + F4*(r4 - r5)'}, adaptation: {type: formula,
  F: {type: inherited, start: 'uniform(0, 1)', draw: 'uniform(0, 1) < 0.1 ? uniform(0, 1) : M'},
  CR: {type: inherited, start: 'uniform(0, 1)', draw: 'uniform(0, 1) < 0.1 ? uniform(0, 1) : M'},
  where: {F2: {type: inherited, start: 'uniform(0, 1)',
  draw: 'uniform(0, 1) < 0.1 ? uniform(0, 1) : M'}, F3: {type: inherited, start: 'uniform(0, 1)',
  draw: 'uniform(0, 1) < 0.1 ? uniform(0, 1) : M'}, F4: {type: inherited, start: 'uniform(0, 1)',
  draw: 'uniform(0, 1) < 0.1 ? uniform(0, 1) : M'}}}, repair: random}}
auto: {strategy: {type: stages, evaluations: ['min(200*max(D, parallel), 0.9*B)'],
  converged: [1e-15, 0, 0], shares: [1, 1, 'B > 300*D ? clip(100*D/B, 1e-9, 0.03) : 1e-9'],
  of: [{population: 1, type: axes}, {name: search, type: stages, hand_on: nothing,
  evaluations: ['1 + clip(B/2, 100*max(D, parallel), 200*max(D, parallel))*(1 - discrete/D)^3',
  '1 + min(60*D*max(D, parallel/4), max(1500*D, B/5))*(1 - discrete/D)^3',
  'B > 20000*D ? 10000*D : 0'], converged: [1e-15, 0, 0], of: [{name: descend, population: 10,
  type: refine, method: auto, hop: 0.17, anywhere: 0.5, patience: 1}, {name: adapt,
  use: ipop-cma-es, population: 'parallel*ceil((4 + floor(3*ln(D)))/parallel)', violations: scaled},
  {use: gather, violations: scaled, sizing: {until: '1.086/min(2, 1.1 + 270*(D - discrete)/B)'},
  strategy: {shares: [1, 'min(1, 0.1 + 270*(D - discrete)/B)'], of: {refine: {method: auto}}}}]},
  {name: polish, population: 1, type: refine, method: auto, hop: 0.1}]}}
bide: {use: shade, population: 5*D, strategy: {mutation: {archive_keeps: trial},
  adaptation: bimodal}}
bipop-cma-es: {use: ipop-cma-es, strategy: {small_runs: N}}
clpso: {population: 40, selection: {type: greedy, ties: target}, strategy: {type: clpso}}
cma-es: {population: '4 + floor(3*ln(D))', strategy: {type: cma-es}}
cobide: {population: 60, strategy: {type: de, mutation: rand/1, crossover: {type: eigen,
  probability: 0.4, share: 0.5}, adaptation: {type: bimodal, CR_low: 0.1}, repair: reflect,
  repair_mutant: true}}
code: {population: 30, strategy: {type: composite, of: [{name: rand-1, type: de, mutation: rand/1,
  adaptation: {type: pool, F: [1, 1, 0.8], CR: [0.1, 0.9, 0.2]}, repair: reflect}, {name: rand-2,
  mutation: {type: rand/2, K: random}, type: de, adaptation: {type: pool, F: [1, 1, 0.8], CR: [0.1,
  0.9, 0.2]}, repair: reflect}, {name: current-to-rand, mutation: {type: current-to-rand/1,
  K: random, donors: independent}, crossover: none, type: de, adaptation: {type: pool, F: [1, 1,
  0.8], CR: [0.1, 0.9, 0.2]}, repair: reflect}]}}
de: {population: 100, strategy: {type: de, mutation: rand/1, crossover: binomial,
  adaptation: {type: fixed, F: 0.5, CR: 0.9}, repair: midpoint}}
default: {use: gather}
degl: {population: 10*D, updating: immediate, strategy: {type: de, mutation: {type: formula,
  v: 'w*global + (1 - w)*local', where: {global: 'x + F*(best - x) + F*(r1 - r2)',
  local: 'x + F*(nbest - x) + F*(c - d)', radius: 'max(1, round((0.1*N - 1)/2))',
  w: {type: inherited, start: 'uniform(0, 1)',
  draw: 'clip(w(x) + F*(w(best) - w(x)) + F*(w(r1) - w(r2)), 0.05, 0.95)'}},
  donors: {nbest: {ring: radius, take: best}, c: {ring: radius, not: [x]}, d: {ring: radius,
  not: [x, c]}}}, adaptation: {type: fixed, F: 0.8, CR: 0.9}, repair: clip}}
dish: {use: jso, strategy: {adaptation: {type: formula, F: {type: memory, slots: 4, start: 0.3,
  fixed: 0.9, draw: 'min(cauchy(M, 0.1, 0), t < 0.6 ? 0.7 : 1)',
  learn: '(M + lehmer(F, norm(u - x)))/2'}, CR: {type: memory, slots: 4, start: 0.8, fixed: 0.9,
  draw: 'clip(M < 0 ? 0 : normal(M, 0.1), pick(floor(4*t) + 1, 0.7, 0.6, 0), 1)',
  learn: '(M + (max(CR) > 0 ? lehmer(CR, norm(u - x)) : -1))/2'}}}}
epsde: {population: 50, strategy: {type: ensemble, of: [{name: best-2, type: de, mutation: best/2,
  adaptation: {type: kept-pair, strategies: 3}, repair: random}, {name: rand-1, mutation: rand/1,
  type: de, adaptation: {type: kept-pair, strategies: 3}, repair: random}, {name: current-to-rand,
  mutation: current-to-rand/1, crossover: none, type: de, adaptation: {type: kept-pair,
  strategies: 3}, repair: random}]}}
gather: {population: 'max(10, round(min(3000, 60*D, 1.45*sqrt(B))))', selection: in-turn,
  sizing: {type: linear, until: '1.086/min(2, 1.1 + 270*D/B)', power: 1.15},
  strategy: {type: sequence, shares: [1, 'min(1, 0.1 + 270*D/B)'], of: [{type: gain-share,
  name: evolve, from: 0.55, of: [{name: gather, type: de, targets: drawn,
  mutation: {type: current-to-centroid/2, p: 0.68, greed: 1.93, pressure: 4.28, K: 1.113,
  centroid: 0.297, w: 0.493}, crossover: realised-binomial, adaptation: {type: success-rate,
  F: 0.348, F_rise: 0.358, memory: 1}}, {name: settle, type: de, targets: drawn,
  mutation: {type: ordered, p: 0.226}, crossover: realised-binomial,
  adaptation: {type: success-history, memory: 5, F: 0.75, CR: 0.986, CR_mean: lehmer,
  CR_keeps: 0.441, fixed_slot: extra, learns_from: all}}]}, {type: refine, hop: 0.17,
  anywhere: 0.536}]}}
gwo: {population: 30, strategy: {type: gwo}}
h-sbi: {use: h-si, strategy: {of: {ide: bide}}}
h-si: {population: 5*D, strategy: {type: switching, of: [ide, {use: shade, adaptation: {F: 0.7}}]}}
hdemco: {population: 100, strategy: {type: hierarchical, of: [{use: shade, mutation: {p: 0.5,
  p_draw: fixed, archive_full: cut}}, multi-cross]}}
hdemco-printed: {use: hdemco, updating: immediate}
hjcde: {use: hmjcde, strategy: {of: [code, {use: jade, repair: reflect}]}}
hjcmde: {use: hmjcde, strategy: {of: [mcode, {use: jade, repair: reflect}]}}
hjmcde: {use: hmjcde, strategy: {of: [code, mjade]}}
hmjcde: {population: 100, strategy: {type: switching, of: [mcode, mjade],
  rule: {type: improvement-rate, threshold: 0.05, patience: [5, 10]}}}
hmjcde-fitted: {use: hmjcde, strategy: {of: [mcode-fitted, mjade-fitted]}}
hmjcde-i: {use: hmjcde, strategy: {rule: {type: random, weights: [0.1, 0.9]}}}
hmjcde-ii: {use: hmjcde, strategy: {rule: {type: mean-failures, limit: 15},
  of: {mjade: {mutation: {counts: this-turn}}}}}
hmjcde-immediate: {use: hmjcde, updating: immediate}
ide: {population: 5*D, selection: {type: greedy, ties: target}, strategy: {type: de,
  mutation: individual-dependent, adaptation: rank-normal, repair: random}}
il-shade: {population: 12*D, sizing: linear, strategy: {type: de,
  mutation: {type: current-to-pbest/1, p: '0.2*(1 - t/2)', archive: 2.6},
  adaptation: {type: formula, F: {type: memory, slots: 5, fixed: 0.9,
  draw: 'min(cauchy(M, 0.1, 0), pick(floor(4*t) + 1, 0.7, 0.8, 0.9, 1))',
  learn: '(M + lehmer(F, gain))/2'}, CR: {type: memory, slots: 5, start: 0.8, fixed: 0.9,
  draw: 'clip(M < 0 ? 0 : normal(M, 0.1), pick(floor(4*t) + 1, 0.5, 0.25, 0), 1)',
  learn: '(M + (max(CR) > 0 ? lehmer(CR, gain) : -1))/2'}}}}
imode: {population: 'max(8, 6*D^2)', selection: {type: greedy, ties: target}, sizing: linear,
  strategy: {type: sequence, shares: [98, 2], of: [{use: madde, name: evolve,
  mutation: {v: 'pick(option, x + F*(pbest - x + r1 - z), x + F*(pbest - x + r1 - r2), F*(r1 + qbest - r2))',
  archive: 2.6, donors: {pbest: {top: 0.25}, qbest: {top: 0.5}}},
  crossover: {by: 'uniform_g(0, 1) < 0.4 ? 1 : 2', of: [binomial, {type: formula,
  u: 'j_rand <= j <= j_rand + more ? v : x',
  where: {more: 'CR < 1 ? ln(uniform(0, 1))/ln(CR) : D'}}]}, repair: {type: choose,
  by: 'uniform_g(0, 3)', of: [midpoint, random, {type: formula, to: lower}]},
  adaptation: {F: {slots: 20*D}, CR: {slots: 20*D,
  draw: 'sorted(M < 0 ? 0 : clip(normal(M, 0.1), 0, 1))'}}}, refine]}}
ipop-cma-es: {use: cma-es, strategy: {growth: 2}}
j2020: {population: '8*max(D, 4)', strategy: {type: j2020}}
jade: {population: 100, selection: {type: greedy, ties: target}, strategy: {type: de,
  mutation: {type: current-to-pbest/1, p: 0.05, archive: 1, archive_full: cut},
  adaptation: {type: jade, c: 0.1}}}
jde: {population: 100, selection: {type: greedy, ties: target}, strategy: {type: de,
  mutation: rand/1, adaptation: jde, repair: clip}}
jso: {population: 'max(10, round(25*sqrt(D)*ln(D)))', sizing: linear, strategy: {type: de,
  mutation: current-to-pbest-w/1, adaptation: {type: limited, adaptation: {type: success-history,
  memory: 5, F: 0.3, CR: 0.8, CR_mean: lehmer, F_keeps: 0.5, CR_keeps: 0.5, fixed_slot: last}}}}
l-shade: {population: 18*D, sizing: linear, strategy: {type: de,
  mutation: {type: current-to-pbest/1, p: 0.11, archive: 2.6}, adaptation: {type: success-history,
  memory: 6, CR_mean: lehmer}}}
l-srtde: {population: 20*D, selection: in-turn, sizing: linear, strategy: {type: de, targets: drawn,
  mutation: current-to-elite/1, crossover: realised-binomial, adaptation: success-rate,
  repair: random}}
lshade-cnepsin: {population: 18*D, selection: {type: greedy, ties: target}, sizing: linear,
  strategy: {type: de, mutation: {type: current-to-pbest/1, p: 0.11, archive: 1.4,
  archive_full: cut}, repair_mutant: true, crossover: {type: eigen, probability: 0.4, share: 0.5,
  members: nearest}, adaptation: {type: formula, F: {type: memory, slots: 5,
  draw: 't <= 0.5 ? pick(wave, falling, rising) : min(cauchy(M, 0.1, 0), 1)',
  learn: 'lehmer(F, gain)'}, CR: {type: memory, slots: 5,
  draw: 'M < 0 ? 0 : clip(normal(M, 0.1), 0, 1)',
  learn: 'M < 0 || max(CR) == 0 ? -1 : lehmer(CR, gain)'}, where: {last: 'B*ln(N/4)/max(1, N - 4)',
  falling: '(1 + (1 - g/last)*sin(pi*g + pi))/2', rising: '(1 + g/last*sin(2*pi*frequency*g))/2',
  frequency: {type: memory, slots: 5, draw: 'min(cauchy(M, 0.1, 0), 1)',
  learn: 'lehmer(frequency, gain)'}, wave: {type: choice, per: generation, window: 20,
  learn: 'g < 20 || rate == max(rate)', where: {idle: '20 - turns',
  rate: '(successes + idle)/(trials + 2*idle)'}}}}}}
lshade-rsp: {use: dish, population: floor(75*D^(2/3)), sizing: {type: formula,
  size: 'floor(N + (4 - N)*t)'}, strategy: {mutation: {type: formula,
  v: 'x + W*F*(pbest - x) + F*(a - z)', where: {W: 't < 0.2 ? 0.7 : t < 0.4 ? 0.8 : 1.2',
  p: 'floor(0.085*(1 + t)*NP)/NP', pbest: 't < 0.5 ? other : good',
  z: 'uniform(0, 1) < A/(A + NP) ? old : b'}, donors: {good: {top: p}, other: {top: p, not: [x]},
  a: {weight: 'NP + 1 - k', not: [pbest]}, b: {weight: 'NP + 1 - k', not: [pbest, a]},
  old: {from: archive}}}, adaptation: {F: {slots: 5, learn: '(M + lehmer(F, gain))/2'},
  CR: {slots: 5, learn: 'M < 0 || max(CR) == 0 ? -1 : (M + lehmer(CR, gain))/2'}}}}
lshade-spacma: {population: 18*D, sizing: linear, selection: {type: greedy, ties: target},
  strategy: {type: de, adaptation: {type: formula, F: {type: memory, slots: 5,
  draw: 't <= 0.5 ? uniform(0.45, 0.55) : min(1, cauchy(M, 0.1, 0))', learn: 'lehmer(F, gain)'},
  CR: {type: memory, slots: 5, draw: 'M == 0 ? 0 : normal(M, 0.1)',
  learn: 'M == 0 ? 0 : lehmer(CR, gain)'}, where: {is_de: {type: memory, slots: 5,
  draw: 'uniform(0, 1) < M', learn: 'clip(0.8*M + 0.2*mean(is_de, gain), 0.2, 0.8)'}}},
  mutation: {type: choose, by: '2 - is_de', of: [{type: current-to-pbest/1, p: 0.11, archive: 1.4,
  archive_full: cut}, {type: cma, step: 0.0025, otherwise: {type: current-to-pbest/1, p: 0.11,
  archive: 1.4, archive_full: cut}}]}}}
m-ide: {use: ide, strategy: {adaptation: {type: success-history, memory: N, F: 0.7}}}
madde: {population: 'max(8, 2*D^2)', selection: {type: greedy, ties: target}, sizing: linear,
  strategy: {type: de, mutation: {type: formula,
  v: 'pick(option, x + F*(pbest - x + r1 - z), x + F*(r1 - z), F*(r1 + (1 + t)*(qbest - r2)/2))',
  archive: 2.3, archive_full: cut, donors: {pbest: {top: 0.18}, qbest: {top: q}, z: {from: both,
  not: [x, r1]}}}, repair_mutant: true, crossover: {type: choose,
  by: 'uniform(0, 1) < 0.01 ? 2 : 1', of: [binomial, {type: formula,
  u: 'uniform_j(0, 1) < CR || j == j_rand ? v : partner', archive: 2.3,
  donors: {partner: {from: both, top: q}}}]}, adaptation: {type: formula, F: {type: memory,
  slots: 10*D, start: 0.2, failure: 0.5, draw: 'min(cauchy(M, 0.1, 0), 1)',
  learn: 'lehmer(F, gain)'}, CR: {type: memory, slots: 10*D, start: 0.2, failure: 0.5,
  draw: 'M < 0 ? 0 : clip(normal(M, 0.1), 0, 1)',
  learn: 'M < 0 || max(CR) == 0 ? -1 : lehmer(CR, gain)'}, where: {q: '0.18*(2 - t)',
  option: {type: choice, start: [1, 1, 1], score: 'gain > 0 ? gain/max(abs(f(x)), gain*1e-100) : 0',
  learn: 'min(score) == 0 ? 1 : i < 3 ? share : 1 - sum(share*(i < 3))',
  where: {share: 'clip(score/trials/sum(score/trials), 0.1, 0.9)'}}}}}}
mcde: {population: 250, strategy: {type: multi-population, reward: 0.4, of: [{name: pbest, type: de,
  mutation: {type: current-to-pbest/1, p: 0.05, archive_from: own, archive_full: cut},
  crossover: eigen, adaptation: power-mean, repair_mutant: true}, {name: current-to-rand,
  mutation: current-to-rand/1, crossover: none, type: de, adaptation: power-mean,
  repair_mutant: true}, {name: rand-1, mutation: rand/1, type: de, crossover: eigen,
  adaptation: power-mean, repair_mutant: true}]}}
mcde-fitted: {use: mcde, strategy: {lend_best: true, of: {pbest: {crossover: {probability: 0.1}},
  rand-1: {crossover: {probability: 0.1}}}}}
mcde-immediate: {use: mcde, updating: immediate}
mcode: {population: 30, strategy: {type: composite, of: [{name: rand-1, type: de,
  mutation: {type: rand/1, archive: 1, archive_full: cut}, adaptation: {type: pool, F: [1, 0.5,
  0.8], CR: [0.1, 0.9, 0.2], scatter: true}, repair: reflect}, {name: rand-2,
  mutation: {type: rand/2, K: F, archive: 1, archive_full: cut}, type: de, adaptation: {type: pool,
  F: [1, 0.5, 0.8], CR: [0.1, 0.9, 0.2], scatter: true}, repair: reflect}, {name: current-to-rand,
  mutation: {type: current-to-rand/1, K: F, archive: 1, archive_full: cut}, crossover: none,
  type: de, adaptation: {type: pool, F: [1, 0.5, 0.8], CR: [0.1, 0.9, 0.2], scatter: true},
  repair: reflect}]}}
mcode-fitted: {use: mcode, population: 100, strategy: {of: {rand-2: {mutation: {K: random}},
  current-to-rand: {mutation: {K: random, donors: independent}}}}}
mjade: {population: 100, strategy: {type: de, mutation: {type: gaussian-escape, limit: 30,
  usual: {type: current-to-pbest/1, p: 0.05, archive: 1, archive_full: cut}},
  adaptation: {type: drifting, drifts: both}, repair: reflect}}
mjade-fitted: {use: mjade, strategy: {adaptation: {drifts: F}}}
mlcc-l-si: {use: mlcc-si, population: 20*D, sizing: linear, strategy: {participants: 5*D,
  start: first, of: [{use: l-shade, mutation: {archive_keeps: trial, archive_full: cut},
  adaptation: {memory: 5, F: 0.7, CR_mean: lehmer}}, {use: m-ide,
  mutation: {generations: 'B*ln(N/4)/(N - 4)', patience: 'ceil(0.1*B*ln(N/4)/(N - 4))'},
  adaptation: {memory: 5, F: 0.7, CR_mean: lehmer}}]}}
mlcc-sbi: {use: mlcc-si, strategy: {of: {ide: bide}}}
mlcc-si: {population: 5*D, initialisation: latin-hypercube, selection: {type: greedy, ties: target},
  strategy: {type: multi-layer, top: 0.05, of: [{use: shade, mutation: {archive_keeps: trial},
  adaptation: {F: 0.7, F_slot: individual}}, ide]}}
mlcc-si-printed: {use: mlcc-si, initialisation: uniform, selection: {ties: trial},
  strategy: {preference: leave-current, of: {shade: {mutation: {archive_keeps: parent},
  adaptation: {F_slot: drawn}}, ide: {mutation: {reading: printed, least_gain: 0},
  adaptation: {outside: redraw}}}}}
mlcc-sibi: {use: mlcc-si, strategy: {of: {3: bide}}}
mlccde: {use: mlcc-si, population: 'max(100, round(2.5*D + 25))'}
mpede: {population: 250, selection: {type: greedy, ties: target}, strategy: {type: multi-population,
  reward: 0.4, judge: gain, period: 20, lend_best: true, of: [{name: pbest, type: de,
  mutation: {type: current-to-pbest/1, p: 0.04, archive_from: own, archive_full: cut},
  adaptation: jade}, {name: current-to-rand, mutation: {type: current-to-rand/1,
  donors: may-be-target}, crossover: none, type: de, adaptation: jade}, {name: rand-1,
  mutation: {type: rand/1, donors: may-be-target}, type: de, adaptation: jade}]}}
nl-shade-lbc: {use: nl-shade-rsp, population: 23*D, strategy: {mutation: {archive: 1,
  archive_full: worse, where: {p: '0.2 + 0.1*t', pA: 0.5}}, crossover: binomial, retries: 99,
  repair: midpoint, adaptation: {F: {start: 0.5,
  learn: '(M + sum(gain*F^p)/sum(gain*F^(p - 1.5)))/2', where: {p: '3.5 - 2*t'}}, CR: {start: 0.9,
  learn: '(M + sum(gain*CR^p)/sum(gain*CR^(p - 1.5)))/2', where: {p: '1 + t/2'}}}}}
nl-shade-rsp: {population: 30*D, sizing: {type: formula, size: 'N + (4 - N)*t^(1 - t)'},
  strategy: {type: de, mutation: {type: formula, v: 'x + F*(pbest - x) + F*(a - z)', archive: 2.1,
  where: {p: '0.2*(1 + t)', z: 'archived ? old : b', archived: 'A > 0 && uniform(0, 1) < pA',
  pA: {type: memory, failure: 0.5, learn: 'rA > 0 ? clip(rA/(rA + rP), 0.1, 0.9) : 0.5',
  where: {relative: 'gain/max(abs(f(x)), gain*1e-100)', rA: 'mean(relative, archived)',
  rP: 'sum(relative*(1 - archived))/max(1, NP - sum(archived))'}}},
  donors: {pbest: {top: floor(p*NP)/NP, not: [x]}, a: {not: [pbest]}, b: {weight: exp(-k/NP),
  not: [x, pbest, a]}, old: {from: archive}}}, crossover: {type: choose, by: 'uniform_g(0, 2)',
  of: [{type: formula, u: 'j_rand <= j <= j_rand + more ? v : x',
  where: {more: 'CR < 1 ? ln(uniform(0, 1))/ln(CR) : D'}}, {type: formula,
  u: 'uniform_j(0, 1) < 2*t - 1 || j == j_rand ? v : x'}]}, repair: random,
  adaptation: {type: formula, F: {type: memory, slots: 20*D, start: 0.2, failure: 0.5,
  draw: 'min(cauchy(M, 0.1, 0), 1)', learn: 'lehmer(F, gain)'}, CR: {type: memory, slots: 20*D,
  start: 0.2, failure: 0.5, draw: 'sorted(clip(normal(M, 0.1), 0, 1))',
  learn: 'max(CR) > 0 ? lehmer(CR, gain) : 0.5'}}}}
ode: {population: 100, strategy: {type: switching, rule: {type: jumping, rate: 0.3}, of: [{use: de,
  repair: random}, opposite]}}
pso: {population: 40, strategy: {type: pso}}
rank-jde: {use: jde, selection: greedy, strategy: {mutation: rank-rand/1, repair: random}}
rcr-ijade: {population: 50, strategy: {type: de, mutation: {type: formula,
  v: 'a + F*(pbest - a) + F*(b - c)', donors: {pbest: {top: 0.05}, a: {weight: '(NP - k)^2',
  not: [x]}, b: {weight: '(NP - k)^2', not: [x, a]}, c: {not: [x, a, b]}}},
  crossover: realised-binomial, adaptation: jade, repair: random}}
rde26: {use: rdex, population: 435, strategy: {from: 0.6, boost: true,
  of: {'*': {crossover: {perturb: 0.02}}}}}
rdex: {use: l-srtde, population: 18*D, strategy: {type: gain-share, from: 0.7, of: [{use: l-srtde,
  crossover: {perturb: 0.4}}, {name: ordered, mutation: ordered, adaptation: {type: success-history,
  memory: 5, F: 1, CR: 1, CR_mean: lehmer, CR_keeps: 0.5, fixed_slot: extra, learns_from: all},
  use: l-srtde, crossover: {perturb: 0.4}}]}}
rhrmde: {population: 100, strategy: {type: rank-tiers, shares: [0.9, 0.1], of: [{name: global,
  type: de, mutation: {type: rand/1, donors: may-be-target}, adaptation: rank-decay,
  repair: random}, {name: elite, mutation: {type: elite, share: 0.1}, type: de,
  adaptation: rank-decay, repair: random}]}}
sade: {population: 50, strategy: {type: learning-period, of: [{name: rand-1, type: de,
  mutation: rand/1, adaptation: median-cr, repair: random}, {name: current-to-best,
  mutation: current-to-best/2, type: de, adaptation: median-cr, repair: random}, {name: rand-2,
  mutation: rand/2, type: de, adaptation: median-cr, repair: random}, {name: current-to-rand,
  mutation: current-to-rand/1, crossover: none, type: de, adaptation: median-cr, repair: random}]}}
shade: {population: 100, strategy: {type: de, mutation: {type: current-to-pbest/1, p: 0.2,
  p_draw: uniform, archive: 1}, adaptation: {type: success-history, memory: N}}}
sinde: {population: 40, strategy: {type: de, mutation: rand/1, adaptation: sinusoidal,
  repair: random}}
tde: {population: 30, strategy: {type: de, mutation: {type: formula,
  v: 'uniform(0, 1) < 0.05 ? trigonometric : r1 + F*(r2 - r3)',
  where: {trigonometric: '(r1 + r2 + r3)/3 + (p2 - p1)*(r1 - r2) + (p3 - p2)*(r2 - r3) + (p1 - p3)*(r3 - r1)',
  total: 'abs(f(r1)) + abs(f(r2)) + abs(f(r3))', usable: '0 < total < 1e308',
  p1: 'usable ? abs(f(r1))/total : 1/3', p2: 'usable ? abs(f(r2))/total : 1/3',
  p3: 'usable ? abs(f(r3))/total : 1/3'}}, adaptation: {type: fixed, F: 0.99, CR: 0.85},
  repair: random}}
tlbo: {population: 100, selection: {type: greedy, ties: target}, strategy: {type: de,
  mutation: {type: formula,
  v: 'x + uniform_j(0, 1)*(teaching ? best - TF*centroid : towards*(r1 - x))',
  where: {teaching: 'g > 2*floor(g/2)', TF: 'ceil(uniform(0, 2))',
  towards: 'rank(r1) < rank(x) ? 1 : -1'}}, crossover: none, repair: clip}}
woa: {population: 30, strategy: {type: woa}}
