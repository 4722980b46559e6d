# Ren and Kobayashi (1993), figure 2: overflow from an empty queue, which settles ten times later than the rate.
#   ./statmux run examples/papers/ren-kobayashi-1993-fig2.yaml --report ren-kobayashi-1993-fig2.html
name: Overflow over time
link: {capacity: 38}
sources:
  - {name: one, model: on-off, count: 25, peak: 2, on-period: 0.6666666666666666, off-period: 2.5}
  - {name: two, model: on-off, count: 50, peak: 1, on-period: 1.3333333333333333, off-period: 1.6666666666666667}
methods: [ou/diffusion]
metrics: [overflow]
levels: {from: 0, to: 40, step: 10}
times: [1, 3, 5, 10, 40, 100, 200]
initial: {queue: 0, active: {one: 10, two: 10}}
