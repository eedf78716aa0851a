description: HMJCDE's switching over MCoDE and JADE.
use: hmjcde
strategy:
  of: [mcode, {use: jade, repair: reflect}]
