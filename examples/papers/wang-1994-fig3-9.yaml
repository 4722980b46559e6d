# Wang (1994), Fig. 3.9: loss against buffer for the three matchings. The full chain stands in for the simulation.
#   ./statmux run examples/papers/wang-1994-fig3-9.yaml --sweep link.buffer=25,50,100,200 --sweep link.load=0.6,0.9 --report wang-1994-fig3-9.html
name: Loss for 20 voice and 50 data calls
link: {load: 0.8, buffer: 200, cell: 48 B}
sources:
  - {name: voice, model: on-off, count: 20, peak: 64 kb/s, on-period: 360 ms, off-period: 650 ms}
  - {name: data, model: poisson, count: 50, rate: 6.6667, batch: {distribution: geometric, mean: 5}}
methods: [bmmpp, "bmmpp2:matching=bound", "bmmpp2:matching=passage", "bmmpp2:matching=eigenvalue"]
metrics: [loss, mean-delay]
