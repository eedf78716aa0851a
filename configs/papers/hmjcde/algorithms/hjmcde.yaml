description: HMJCDE's switching over CoDE and MJADE.
use: hmjcde
strategy:
  of: [{use: mcode-base, name: code}, mjade]
