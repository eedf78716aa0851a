description: MLCC-SI's two layers under HMJCDE's switching instead.
reference: Zhang, Zheng, Tang, Zheng and Chan, Information Sciences, 2019
use: mlcc-si
strategy:
  type: switching
  of: [ide, {use: mlcc-shade, name: shade}]
