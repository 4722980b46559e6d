# Wang (1994), Figs. 5.9 and 5.10: mean queue and loss against buffer, with all 121 phases and with two.
# The dissertation could solve the full chain only to a buffer of 23.
#   ./statmux run examples/papers/wang-1994-fig5-10.yaml --sweep link.buffer=10,23,50 --report wang-1994-fig5-10.html
name: Slotted loss for 1 video, 10 voice and 50 data calls
link: {load: 0.7, buffer: 23, cell: 48 B}
sources:
  - {name: video, model: video, count: 1, mean: 3.9 Mb/s, std-dev: 1.73 Mb/s, decay: 3.9, steps: 10}
  - {name: voice, model: on-off, count: 10, peak: 64 kb/s, on-period: 352 ms, off-period: 650 ms}
  - {name: data, model: poisson, count: 50, rate: 6.6667, batch: {distribution: geometric, mean: 5}}
methods: [dbmap, dbmap2]
metrics: [loss, mean-queue]
