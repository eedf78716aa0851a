description: >
  The cheapest cylindrical vessel with hemispherical heads (Sandgren, 1990). Plate comes in
  sixteenths of an inch.
variables:
  - {name: shell, lower: 1, upper: 99, type: integer}
  - {name: head, lower: 1, upper: 99, type: integer}
  - {name: radius, lower: 10, upper: 200}
  - {name: length, lower: 10, upper: 200}
objective:
  formula: >
    0.6224*(shell/16)*radius*length + 1.7781*(head/16)*radius^2
    + 3.1661*(shell/16)^2*length + 19.84*(shell/16)^2*radius
constraints:
  - shell/16 >= 0.0193*radius
  - head/16 >= 0.00954*radius
  - (pi*radius^2*length + 4/3*pi*radius^3)/1296000 >= 1
optimum: 6059.714335048436
budget: 40000
