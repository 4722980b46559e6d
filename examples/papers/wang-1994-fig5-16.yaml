# Wang (1994), Fig. 5.16: loss against the number of data calls on a DS-3, beside 600 voice calls and some video calls.
#   ./statmux run examples/papers/wang-1994-fig5-16.yaml --sweep sources.data.count=100..1000:50 --sweep sources.video.count=1..4 --report wang-1994-fig5-16.html
name: Data against video on a DS-3
link: {capacity: 44.736 Mb/s, buffer: 200, cell: 48 B, overhead: 5 B}
sources:
  - {name: video, model: video, count: 3, mean: 3.9 Mb/s, std-dev: 1.73 Mb/s, decay: 3.9, steps: 10}
  - {name: voice, model: on-off, count: 600, peak: 64 kb/s, on-period: 352 ms, off-period: 650 ms}
  - {name: data, model: poisson, count: 500, rate: 6.6667, batch: {distribution: geometric, mean: 5}}
methods: [dbmap2]
metrics: [loss]
