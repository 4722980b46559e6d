# Wang (1994), Fig. 3.2: mean delay against load for the three matchings. The full chain stands in for the simulation.
#   ./statmux run examples/papers/wang-1994-fig3-2.yaml --sweep link.load=0.5..0.9:0.1 --report wang-1994-fig3-2.html
name: 20 voice and 20 data calls
link: {load: 0.8, cell: 48 B}
sources:
  - {name: voice, model: on-off, count: 20, peak: 64 kb/s, on-period: 360 ms, off-period: 650 ms}
  - {name: data, model: poisson, count: 20, rate: 6.6667, batch: {distribution: geometric, mean: 5}}
methods: [bmmpp, "bmmpp2:matching=bound", "bmmpp2:matching=passage", "bmmpp2:matching=eigenvalue"]
metrics: [mean-delay]
