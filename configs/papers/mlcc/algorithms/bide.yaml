description: SHADE's mutation with CoBiDE's bimodal F and CR.
reference: Zhang, Zheng, Tang, Zheng and Chan, Information Sciences, 2019
use: shade
population: 5*D
strategy:
  mutation: {archive_keeps: trial}
  adaptation: bimodal
