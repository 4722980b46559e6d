# Ren and Kobayashi (1995), figure 8: a larger buffer loses less but holds a longer queue; 100 stands for an infinite one.
#   ./statmux run examples/papers/ren-kobayashi-1995-fig8.yaml --sweep link.buffer=2.5,3,4,5,100 --report ren-kobayashi-1995-fig8.html
name: Overflow over time, for several buffers
link: {load: 0.88, buffer: 2.5}
sources:
  - {name: voice, model: on-off, count: 1, peak: 1, on-period: 352 ms, off-period: 650 ms}
methods: [fluid/spectral]
initial: {queue: 0.5, active: {voice: 0}}
metrics: [overflow]
levels: [2]
times: [3, 4, 5, 7, 10, 15, 20, 30, 40, 60, 80, 100]
