# Wang (1994), Figs. 5.1 and 5.2: the slotted queue with a buffer of 200, for the binomial cells that the matching adopts.
# The full chain stands beside it, in place of the two other choices. The text gives no load, so 0.8 is assumed.
#   ./statmux run examples/papers/wang-1994-fig5-2.yaml --report wang-1994-fig5-2.html
name: The slotted queue for 20 voice and 30 data calls, with a buffer of 200
link: {load: 0.8, buffer: 200, cell: 48 B}
sources:
  - {name: voice, model: on-off, count: 20, peak: 64 kb/s, on-period: 352 ms, off-period: 650 ms}
  - {name: data, model: poisson, count: 30, rate: 6.6667, batch: {distribution: geometric, mean: 5}}
methods: [dbmap, dbmap2]
metrics: [overflow, full]
levels: {from: 0, to: 190, step: 10}
