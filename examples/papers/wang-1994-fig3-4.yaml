# Wang (1994), Fig. 3.4: mean delay against capacity at a load of 0.9, with three voice calls for every five data calls.
# Each command gives one point; the capacity follows from the load.
#   ./statmux run examples/papers/wang-1994-fig3-4.yaml
#   ./statmux run examples/papers/wang-1994-fig3-4.yaml --set sources.voice.count=300 --set sources.data.count=500
name: Voice and data calls at a load of 0.9
link: {load: 0.9, cell: 48 B}
sources:
  - {name: voice, model: on-off, count: 30, peak: 64 kb/s, on-period: 360 ms, off-period: 650 ms}
  - {name: data, model: poisson, count: 50, rate: 6.6667, batch: {distribution: geometric, mean: 5}}
methods: ["bmmpp2:matching=bound", "bmmpp2:matching=passage", "bmmpp2:matching=eigenvalue"]
metrics: [mean-delay]
