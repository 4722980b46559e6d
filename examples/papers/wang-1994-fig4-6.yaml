# Wang (1994), Fig. 4.6: loss against buffer. Beyond about 100 cells a larger buffer barely helps.
#   ./statmux run examples/papers/wang-1994-fig4-6.yaml --sweep link.buffer=50..400:50 --sweep link.load=0.6..0.9:0.1 --report wang-1994-fig4-6.html
name: Loss for 5 video, 100 voice and 100 data calls
link: {load: 0.8, buffer: 400, cell: 48 B}
sources:
  - {name: video, model: video, count: 5, mean: 3.9 Mb/s, std-dev: 1.73 Mb/s, decay: 3.9, steps: 16}
  - {name: voice, model: on-off, count: 100, peak: 64 kb/s, on-period: 360 ms, off-period: 650 ms}
  - {name: data, model: poisson, count: 100, rate: 6.6667, batch: {distribution: geometric, mean: 5}}
methods: [bmmpp2]
metrics: [loss]
