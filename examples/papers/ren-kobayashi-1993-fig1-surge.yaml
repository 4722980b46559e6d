# Ren and Kobayashi (1993), figure 1: overload and its two bounds after an overloaded start.
#   ./statmux run examples/papers/ren-kobayashi-1993-fig1-surge.yaml --report ren-kobayashi-1993-fig1-surge.html
name: Overload after a surge
link: {capacity: 38}
sources:
  - {name: one, model: on-off, count: 25, peak: 2, on-period: 0.6666666666666666, off-period: 2.5}
  - {name: two, model: on-off, count: 50, peak: 1, on-period: 1.3333333333333333, off-period: 1.6666666666666667}
methods: [ou/diffusion]
metrics: [overload, rate-mean, rate-variance]
times: [0.25, 0.5, 0.75, 1, 1.5, 2, 2.5, 3, 4]
initial: {active: {one: 20, two: 30}}
