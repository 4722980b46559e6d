# Ren and Kobayashi (1995), figure 6: at the same load, more sources reach their steady state sooner.
#   ./statmux run examples/papers/ren-kobayashi-1995-fig6.yaml --sweep sources.talk.count=2,10,50,100 --report ren-kobayashi-1995-fig6.html
name: Overflow over time, for several numbers of sources
link: {load: 0.86}
sources:
  - {name: talk, model: on-off, count: 2, peak: 1, on-period: 1, off-period: 2.5}
methods: [fluid/spectral]
initial: {queue: 0, active: {talk: 0}}
metrics: [overflow]
levels: [5]
times: [2, 3, 5, 7, 10, 15, 20, 30, 50, 70, 100, 150, 200]
