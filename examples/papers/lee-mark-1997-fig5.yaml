# Lee and Mark (1997), figure 5: the orders fall to the limit, the faster the higher the load.
#   ./statmux run examples/papers/lee-mark-1997-fig5.yaml --sweep link.load=0.6..0.9:0.1 --report lee-mark-1997-fig5.html
name: Decay rate at each order
link: {load: 0.6}
sources:
  - {name: traffic, model: gaussian, mean: 10, std-dev: 3.1622776601683795, decay: 2}
methods:
  - "descriptor/asymptotic:order=1"
  - "descriptor/asymptotic:order=2"
  - "descriptor/asymptotic:order=3"
  - "descriptor/asymptotic:order=5"
  - "descriptor/asymptotic:order=limit"
metrics: [decay-rate]
