# Elsayed and Perros (1994), figure 11: two sources with fixed on periods, at throughputs of 0.1 to 0.5 each.
# The aggregate lies above the detailed superposition. A slot is one second.
#   ./statmux run examples/papers/elsayed-perros-1994-fig11.yaml --sweep sources.talk.on-period.mean=28,63,108,167,251 --report elsayed-perros-1994-fig11.html
name: Two sources with fixed on periods
link: {capacity: 1, buffer: 40}
sources:
  - name: talk
    model: on-off
    count: 2
    peak: 1
    on-period: {distribution: deterministic, mean: 108}
    off-period: {distribution: hyperexponential, mean: 251, scv: 1.5}
methods: [mrp/embedded, mrp-aggregate/embedded]
metrics: [loss, mean-waiting]
