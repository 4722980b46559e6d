# Lee and Mark (1997), figure 3: the decay rate of three classes, here of 50, 100 and 150 sources, against the load.
# The coefficient of figure 4 and each class's share of the capacity are in the details.
#   ./statmux run examples/papers/lee-mark-1997-fig3.yaml --sweep link.load=0.6..0.9:0.05 --report lee-mark-1997-fig3.html
name: Decay rate of three classes
link: {load: 0.7}
sources:
  - {name: one, model: video, mean: 10, std-dev: 3.1622776601683795, decay: 2, steps: 50}
  - {name: two, model: video, mean: 5, std-dev: 4.47213595499958, decay: 1, steps: 100}
  - {name: three, model: video, mean: 1, std-dev: 4.47213595499958, decay: 1, steps: 150}
methods:
  - "descriptor/asymptotic:order=finite"
  - "descriptor/asymptotic:order=limit"
  - "descriptor/asymptotic:order=1"
metrics: [decay-rate]
