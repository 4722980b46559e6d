# Wang (1994), Figs. 5.7 and 5.8: the slotted queue's distribution with a buffer of 23, with all 121 phases and with two.
# Fig. 5.7 is the fall in overflow from each level to the next.
#   ./statmux run examples/papers/wang-1994-fig5-8.yaml --sweep link.load=0.6,0.9 --report wang-1994-fig5-8.html
name: The slotted queue for 1 video, 10 voice and 50 data calls
link: {load: 0.9, buffer: 23, cell: 48 B}
sources:
  - {name: video, model: video, count: 1, mean: 3.9 Mb/s, std-dev: 1.73 Mb/s, decay: 3.9, steps: 10}
  - {name: voice, model: on-off, count: 10, peak: 64 kb/s, on-period: 352 ms, off-period: 650 ms}
  - {name: data, model: poisson, count: 50, rate: 6.6667, batch: {distribution: geometric, mean: 5}}
methods: [dbmap, dbmap2]
metrics: [overflow]
levels: {from: 0, to: 22, step: 1}
