# Elsayed and Perros (1994), figure 12: two unequal sources; the second one's throughput goes from 0.1 to 0.8.
# Here the aggregate lies below the detailed superposition. A slot is one second.
#   ./statmux run examples/papers/elsayed-perros-1994-fig12.yaml --sweep sources.second.on-period.mean=27.78,62.5,107.1,166.7,250,375,583.3,1000 --report elsayed-perros-1994-fig12.html
name: Two unequal sources
link: {capacity: 1, buffer: 40}
sources:
  - name: first
    model: on-off
    count: 1
    peak: 1
    on-period: {distribution: hyperexponential, mean: 62.5, scv: 5}
    off-period: {distribution: hyperexponential, mean: 250, scv: 1.5}
  - name: second
    model: on-off
    count: 1
    peak: 1
    on-period: {distribution: hyperexponential, mean: 250, scv: 5}
    off-period: {distribution: hyperexponential, mean: 250, scv: 1.5}
methods: [mrp/embedded, mrp-aggregate/embedded]
metrics: [loss, mean-waiting]
