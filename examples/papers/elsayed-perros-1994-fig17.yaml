# Elsayed and Perros (1994), figure 17: the effect of correlated inter-arrival times, here at a lag-1 correlation of 0.25.
# On periods last one slot or L, with a mean of 50. A slot is one second.
#   ./statmux run examples/papers/elsayed-perros-1994-fig17.yaml --report elsayed-perros-1994-fig17.html
# For the figure's other points, change the table:
#   correlation      0.10      0.15      0.20      0.25  0.30      0.35      0.40      0.45
#   L                64        73        85        101   127       170       256       523
#   P(one slot)      0.222222  0.319444  0.416667  0.51  0.611111  0.710059  0.807843  0.90613
name: Correlated inter-arrival times
link: {capacity: 1, buffer: 40}
sources:
  - name: talk
    model: on-off
    count: 2
    peak: 1
    on-period: {distribution: table, values: [1, 101], probabilities: [0.51, 0.49]}
    off-period: 92.7787
methods: [mrp/embedded]
metrics: [loss, mean-waiting]
