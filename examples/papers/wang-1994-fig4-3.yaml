# Wang (1994), Fig. 4.3: mean delay against the number of video calls, at a load of 0.8.
#   ./statmux run examples/papers/wang-1994-fig4-3.yaml --sweep sources.video.count=1..10 --report wang-1994-fig4-3.html
name: Video beside 100 voice and 100 data calls
link: {load: 0.8, cell: 48 B}
sources:
  - {name: video, model: video, count: 5, mean: 3.9 Mb/s, std-dev: 1.73 Mb/s, decay: 3.9, steps: 16}
  - {name: voice, model: on-off, count: 100, peak: 64 kb/s, on-period: 360 ms, off-period: 650 ms}
  - {name: data, model: poisson, count: 100, rate: 6.6667, batch: {distribution: geometric, mean: 5}}
methods: [bmmpp2]
metrics: [mean-delay]
