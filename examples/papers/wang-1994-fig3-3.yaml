# Wang (1994), Fig. 3.3: mean delay against load with ten times the calls of Fig. 3.2.
#   ./statmux run examples/papers/wang-1994-fig3-3.yaml --sweep link.load=0.5..0.95:0.05 --report wang-1994-fig3-3.html
name: 200 voice and 200 data calls
link: {load: 0.8, cell: 48 B}
sources:
  - {name: voice, model: on-off, count: 200, peak: 64 kb/s, on-period: 360 ms, off-period: 650 ms}
  - {name: data, model: poisson, count: 200, rate: 6.6667, batch: {distribution: geometric, mean: 5}}
methods: ["bmmpp2:matching=bound", "bmmpp2:matching=passage", "bmmpp2:matching=eigenvalue"]
metrics: [mean-delay]
