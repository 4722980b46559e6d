# Elsayed and Perros (1994), figure 16: the sources of Table 6, replaced by geometric periods with the same means.
#   ./statmux run examples/papers/elsayed-perros-1994-fig16-one-moment.yaml --sweep link.buffer=10..60:10 --report elsayed-perros-1994-fig16-one-moment.html
name: Table 6 fitted by one moment
link: {capacity: 1, buffer: 30}
sources:
  - name: talk
    model: on-off
    count: 2
    peak: 1
    on-period: 50
    off-period: 119
methods: [mrp/embedded]
metrics: [loss, mean-waiting]
