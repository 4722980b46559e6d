# Wang (1994), Figs. 5.13 and 5.14: mean queue and loss against buffer on an OC-3, for 12 video calls.
# The voice and data calls bring the three kinds to 40%, 40% and 20% of the traffic.
#   ./statmux run examples/papers/wang-1994-fig5-14.yaml --sweep link.buffer=20..300:20 --report wang-1994-fig5-14.html
name: Video, voice and data on an OC-3
link: {capacity: 155.52 Mb/s, buffer: 200, cell: 48 B, overhead: 5 B}
sources:
  - {name: video, model: video, count: 12, mean: 3.9 Mb/s, std-dev: 1.73 Mb/s, decay: 3.9, steps: 10}
  - {name: voice, model: on-off, count: 2082, peak: 64 kb/s, on-period: 352 ms, off-period: 650 ms}
  - {name: data, model: poisson, count: 1828, rate: 6.6667, batch: {distribution: geometric, mean: 5}}
methods: [dbmap2]
metrics: [loss, mean-queue]
