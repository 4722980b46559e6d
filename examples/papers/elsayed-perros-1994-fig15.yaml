# Elsayed and Perros (1994), figure 15: the aggregation of 2 to 20 sources with geometric periods.
# For identical such sources it is exact. A slot is one second.
#   ./statmux run examples/papers/elsayed-perros-1994-fig15.yaml --sweep sources.talk.count=2..20:2 --report elsayed-perros-1994-fig15.html
name: Aggregated sources with geometric periods
link: {capacity: 1, buffer: 60}
sources:
  - name: talk
    model: on-off
    count: 20
    peak: 1
    on-period: 11.77
    off-period: 223.23
methods: [mrp-aggregate/embedded]
metrics: [loss, mean-waiting]
