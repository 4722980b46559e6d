# Wang (1994), Fig. 4.8: with video too, the tail of an infinite buffer overstates the loss of a finite one.
# The first command gives the tail and the second the loss. Two states stand in for the simulation.
#   ./statmux run examples/papers/wang-1994-fig4-8.yaml --sweep link.load=0.7,0.9
#   ./statmux run examples/papers/wang-1994-fig4-8.yaml --sweep link.load=0.7,0.9 --sweep link.buffer=100,200,400
name: Tail and loss for 5 video, 100 voice and 100 data calls
link: {load: 0.9, cell: 48 B}
sources:
  - {name: video, model: video, count: 5, mean: 3.9 Mb/s, std-dev: 1.73 Mb/s, decay: 3.9, steps: 16}
  - {name: voice, model: on-off, count: 100, peak: 64 kb/s, on-period: 360 ms, off-period: 650 ms}
  - {name: data, model: poisson, count: 100, rate: 6.6667, batch: {distribution: geometric, mean: 5}}
methods: [bmmpp2]
metrics: [overflow, loss]
levels: [100, 200, 400]
