# Ren and Kobayashi (1995), figure 4: how the queue forgets its first backlog, at a load of 0.95.
#   ./statmux run examples/papers/ren-kobayashi-1995-fig4.yaml --sweep initial.queue=0,1,1.5,3,4,5,6 --report ren-kobayashi-1995-fig4.html
name: Overflow over time, for several backlogs
link: {capacity: 0.74}
sources:
  - {name: voice, model: on-off, count: 2, peak: 1, on-period: 352 ms, off-period: 650 ms}
methods: [fluid/spectral]
initial: {queue: 0, active: {voice: 0}}
metrics: [overflow]
levels: [2]
times: [0, 5, 10, 15, 20, 30, 40, 60, 80, 100, 150, 200]
