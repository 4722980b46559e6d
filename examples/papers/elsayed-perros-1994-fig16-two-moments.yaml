# Elsayed and Perros (1994), figure 16: the sources of Table 6, replaced by periods with the same means and variances.
#   ./statmux run examples/papers/elsayed-perros-1994-fig16-two-moments.yaml --sweep link.buffer=10..60:10 --report elsayed-perros-1994-fig16-two-moments.html
name: Table 6 fitted by two moments
link: {capacity: 1, buffer: 30}
sources:
  - name: talk
    model: on-off
    count: 2
    peak: 1
    on-period: {distribution: hyperexponential, mean: 50, scv: 2.332}
    off-period: {distribution: hyperexponential, mean: 119, scv: 13.15}
methods: [mrp/embedded]
metrics: [loss, mean-waiting]
