# Elsayed and Perros (1994), figure 14: the aggregation of 2 to 20 sources with fixed on periods.
# Here it overstates the loss. A slot is one second.
#   ./statmux run examples/papers/elsayed-perros-1994-fig14.yaml --sweep sources.talk.count=2..20:2 --report elsayed-perros-1994-fig14.html
name: Aggregated sources with fixed on periods
link: {capacity: 1, buffer: 40}
sources:
  - name: talk
    model: on-off
    count: 10
    peak: 1
    on-period: {distribution: deterministic, mean: 50}
    off-period: 1101.484
methods: [mrp-aggregate/embedded]
metrics: [loss, mean-waiting]
