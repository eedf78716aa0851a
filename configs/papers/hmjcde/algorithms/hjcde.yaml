description: HMJCDE's switching over CoDE and JADE.
use: hmjcde
strategy:
  of: [{use: mcode-base, name: code}, {use: mjade-base, name: jade}]
