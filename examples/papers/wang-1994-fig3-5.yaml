# Wang (1994), Figs. 3.5 to 3.8: the tail of an infinite buffer at four loads. Each result's details give its asymptote.
#   ./statmux run examples/papers/wang-1994-fig3-5.yaml --sweep link.load=0.6..0.9:0.1 --report wang-1994-fig3-5.html
name: The tail for 20 voice and 50 data calls
link: {load: 0.7, cell: 48 B}
sources:
  - {name: voice, model: on-off, count: 20, peak: 64 kb/s, on-period: 360 ms, off-period: 650 ms}
  - {name: data, model: poisson, count: 50, rate: 6.6667, batch: {distribution: geometric, mean: 5}}
methods: [bmmpp, "bmmpp2:matching=bound", "bmmpp2:matching=eigenvalue"]
metrics: [overflow, decay-rate]
levels: {from: 0, to: 200, step: 20}
