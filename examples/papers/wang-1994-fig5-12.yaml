# Wang (1994), Figs. 5.11 and 5.12: mean queue and loss against buffer for 2,940 calls, a chain of 156,651 phases reduced to two.
#   ./statmux run examples/papers/wang-1994-fig5-12.yaml --sweep link.buffer=20..300:20 --sweep link.load=0.75..0.9:0.05 --report wang-1994-fig5-12.html
name: Slotted loss for 10 video, 1550 voice and 1380 data calls
link: {load: 0.75, buffer: 200, cell: 48 B}
sources:
  - {name: video, model: video, count: 10, mean: 3.9 Mb/s, std-dev: 1.73 Mb/s, decay: 3.9, steps: 10}
  - {name: voice, model: on-off, count: 1550, peak: 64 kb/s, on-period: 352 ms, off-period: 650 ms}
  - {name: data, model: poisson, count: 1380, rate: 6.6667, batch: {distribution: geometric, mean: 5}}
methods: [dbmap2]
metrics: [loss, mean-queue]
