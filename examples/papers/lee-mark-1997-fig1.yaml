# Lee and Mark (1997), figure 1: the decay rate against the number of sources that share one descriptor.
# The exact value falls to the limit; the first order is optimistic at low load. Each step of `video` is one on-off source.
#   ./statmux run examples/papers/lee-mark-1997-fig1.yaml --sweep sources.traffic.steps=20,50,100,200,500 --sweep link.load=0.6,0.8,0.9 --report lee-mark-1997-fig1.html
name: Decay rate against the number of sources
link: {load: 0.6}
sources:
  - {name: traffic, model: video, mean: 10, std-dev: 3.1622776601683795, decay: 2, steps: 20}
methods:
  - "descriptor/asymptotic:order=finite"
  - "descriptor/asymptotic:order=limit"
  - "descriptor/asymptotic:order=1"
metrics: [decay-rate]
