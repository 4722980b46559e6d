# Ren and Kobayashi (1995), figure 5: how soon the queue of 100 sources passes three levels, from a cold start.
#   ./statmux run examples/papers/ren-kobayashi-1995-fig5.yaml --report ren-kobayashi-1995-fig5.html
name: Overflow over time, for 100 sources
link: {capacity: 33.333}
sources:
  - {name: talk, model: on-off, count: 100, peak: 1, on-period: 1, off-period: 2.5}
methods: [fluid/spectral]
initial: {queue: 0, active: {talk: 0}}
metrics: [overflow]
levels: [0, 3, 5]
times: [1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 15, 20]
