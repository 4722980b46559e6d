# Ren and Kobayashi (1995), figure 7: how soon one source fills its buffer, at four loads.
#   ./statmux run examples/papers/ren-kobayashi-1995-fig7.yaml --sweep link.load=0.7,0.82,0.88,0.95 --report ren-kobayashi-1995-fig7.html
name: A full buffer over time
link: {load: 0.88, buffer: 2}
sources:
  - {name: voice, model: on-off, count: 1, peak: 1, on-period: 352 ms, off-period: 650 ms}
methods: [fluid/spectral]
initial: {queue: 0.5, active: {voice: 0}}
metrics: [full]
times: [3, 4, 5, 7, 10, 15, 20, 30, 40, 60, 80, 100]
