# Elsayed and Perros (1994), figure 13: the aggregation of 2 to 20 sources of Table 5, whose periods vary widely.
# It smooths the traffic, and understates the loss more as sources are added. A slot is one second.
#   ./statmux run examples/papers/elsayed-perros-1994-fig13.yaml --sweep sources.talk.count=2..20:2 --report elsayed-perros-1994-fig13.html
name: Aggregated sources with hyperexponential periods
link: {capacity: 1, buffer: 40}
sources:
  - name: talk
    model: on-off
    count: 10
    peak: 1
    on-period: {distribution: hyperexponential, mean: 10, scv: 5}
    off-period: {distribution: hyperexponential, mean: 250, scv: 1.5}
methods: [mrp-aggregate/embedded]
metrics: [loss, mean-waiting]
