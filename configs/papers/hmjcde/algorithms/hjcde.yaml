description: HMJCDE's switching over CoDE and JADE.
use: hmjcde
strategy:
  of: [code, {use: jade, repair: reflect}]
