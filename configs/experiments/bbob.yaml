description: COCO's protocol, one run on each of 15 instances of 24 functions. It needs no data.
algorithms: [l-shade]
problems:
  - {suite: bbob, dimensions: [5, 20], instances: [1-15]}
budget: 10000*D
