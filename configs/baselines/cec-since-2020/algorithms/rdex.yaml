description: L-SRTDE with Cauchy perturbation, and an ordered mutation late in the run. It won CEC 2025.
reference: Tao, Yang, Zhao, Wang, Liu and Gao, CEC 2025 competition report
use: l-srtde
population: 18*D
strategy:
  type: gain-share
  from: 0.7
  of:
    - &member
      use: l-srtde
      crossover: {perturb: 0.4}
    - <<: *member
      name: ordered
      mutation: ordered
      adaptation:
        type: success-history
        memory: 5
        F: 1
        CR: 1
        CR_mean: lehmer
        CR_keeps: 0.5
        fixed_slot: extra
        learns_from: all
