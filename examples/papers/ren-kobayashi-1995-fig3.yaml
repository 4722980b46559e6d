# Ren and Kobayashi (1995), figure 3: the tail of the queue of two voice sources, as it grows from a cold start.
#   ./statmux run examples/papers/ren-kobayashi-1995-fig3.yaml --report ren-kobayashi-1995-fig3.html
name: Overflow against the level, at seven times
link: {capacity: 0.8}
sources:
  - {name: voice, model: on-off, count: 2, peak: 1, on-period: 352 ms, off-period: 650 ms}
methods: [fluid/spectral]
initial: {queue: 0, active: {voice: 0}}
metrics: [overflow]
levels: {from: 0, to: 10, step: 0.5}
times: [20, 30, 50, 70, 100, 150, 250]
