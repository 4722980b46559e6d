# Wang (1994), Fig. 3.10: the tail of an infinite buffer overstates the loss of a finite one, the more so at a high load.
# The first command gives the tail and the second the loss. The full chain stands in for the simulation.
#   ./statmux run examples/papers/wang-1994-fig3-10.yaml --sweep link.load=0.6,0.9
#   ./statmux run examples/papers/wang-1994-fig3-10.yaml --sweep link.load=0.6,0.9 --sweep link.buffer=50,100,200
name: Tail and loss for 20 voice and 50 data calls
link: {load: 0.9, cell: 48 B}
sources:
  - {name: voice, model: on-off, count: 20, peak: 64 kb/s, on-period: 360 ms, off-period: 650 ms}
  - {name: data, model: poisson, count: 50, rate: 6.6667, batch: {distribution: geometric, mean: 5}}
methods: [bmmpp]
metrics: [overflow, loss]
levels: [50, 100, 200]
