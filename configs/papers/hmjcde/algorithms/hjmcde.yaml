description: HMJCDE's switching over CoDE and MJADE.
use: hmjcde
strategy:
  of: [code, mjade]
