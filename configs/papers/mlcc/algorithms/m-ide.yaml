description: IDE with SHADE's memory in place of ranks for F and CR (M_IDE).
reference: Zhang, Zheng, Tang, Zheng and Chan, Information Sciences, 2019
use: ide
strategy:
  adaptation: {type: success-history, memory: N, F: 0.7}
