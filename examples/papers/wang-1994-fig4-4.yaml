# Wang (1994), Fig. 4.4: mean delay against capacity at several loads, with 20 voice and 20 data calls for each video call.
# Each command gives one size of the mix; the capacity follows from the load.
#   ./statmux run examples/papers/wang-1994-fig4-4.yaml --sweep link.load=0.6..0.9:0.1
#   ./statmux run examples/papers/wang-1994-fig4-4.yaml --sweep link.load=0.6..0.9:0.1 --set sources.video.count=10 --set sources.voice.count=200 --set sources.data.count=200
name: Video, voice and data calls as 1 to 20 to 20
link: {load: 0.8, cell: 48 B}
sources:
  - {name: video, model: video, count: 1, mean: 3.9 Mb/s, std-dev: 1.73 Mb/s, decay: 3.9, steps: 16}
  - {name: voice, model: on-off, count: 20, peak: 64 kb/s, on-period: 360 ms, off-period: 650 ms}
  - {name: data, model: poisson, count: 20, rate: 6.6667, batch: {distribution: geometric, mean: 5}}
methods: [bmmpp2]
metrics: [mean-delay]
