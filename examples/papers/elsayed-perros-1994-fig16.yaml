# Elsayed and Perros (1994), figure 16: two sources of Table 6, whose periods each take one of two lengths.
# The two files beside this one fit them by one moment and by two; both fits understate the loss. A slot is one second.
#   ./statmux run examples/papers/elsayed-perros-1994-fig16.yaml --sweep link.buffer=10..60:10 --report elsayed-perros-1994-fig16.html
name: Two sources with periods of two lengths
link: {capacity: 1, buffer: 30}
sources:
  - name: talk
    model: on-off
    count: 2
    peak: 1
    on-period: {distribution: table, values: [1, 169], probabilities: [0.708333, 0.291667]}
    off-period: {distribution: table, values: [20, 2000], probabilities: [0.95, 0.05]}
methods: [mrp/embedded]
metrics: [loss, mean-waiting]
