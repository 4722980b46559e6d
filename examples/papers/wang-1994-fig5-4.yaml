# Wang (1994), Figs. 5.3 and 5.4: the slotted queue's distribution, with all 21 phases and with two.
# Fig. 5.3 is the fall in overflow from each level to the next.
#   ./statmux run examples/papers/wang-1994-fig5-4.yaml --sweep link.load=0.6..0.9:0.1 --report wang-1994-fig5-4.html
name: The slotted queue for 20 voice and 30 data calls
link: {load: 0.9, buffer: 100, cell: 48 B}
sources:
  - {name: voice, model: on-off, count: 20, peak: 64 kb/s, on-period: 352 ms, off-period: 650 ms}
  - {name: data, model: poisson, count: 30, rate: 6.6667, batch: {distribution: geometric, mean: 5}}
methods: [dbmap, dbmap2]
metrics: [overflow]
levels: {from: 0, to: 99, step: 1}
