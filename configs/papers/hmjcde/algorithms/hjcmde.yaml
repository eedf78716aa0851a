description: HMJCDE's switching over MCoDE and JADE.
use: hmjcde
strategy:
  of: [mcode, {use: mjade-base, name: jade}]
