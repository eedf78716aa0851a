description: MLCC-SI's two layers under HMJCDE's switching instead.
reference: Zhang, Zheng, Tang, Zheng and Chan, Information Sciences, 2019
population: 5*D
strategy:
  type: switching
  of:
    - ide
    - {use: shade, adaptation: {F: 0.7}}
