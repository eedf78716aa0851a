description: MLCC-SI as the paper prints it.
use: mlcc-si
initialisation: uniform
selection: {ties: trial}
strategy:
  preference: leave-current
  of:
    shade:
      mutation: {archive_keeps: parent}
      adaptation: {F_slot: drawn}
    ide:
      mutation: {reading: printed, least_gain: 0}
      adaptation: {outside: redraw}
