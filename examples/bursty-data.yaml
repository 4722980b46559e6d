# Packets that come slowly most of the time, and ten times as fast in bursts of about half a second.
# It is the model behind bursty-data.csv:
#   ./statmux generate examples/bursty-data.yaml --duration 2min -o examples/bursty-data.csv
name: Bursty data
link: {capacity: 512 kb/s, buffer: 30 kB}
sources:
  - name: data
    model: markov
    generator: [[-0.5, 0.5], [2, -2]]
    rates: [10 /s, 100 /s]
    batch: {distribution: table, values: [500 B, 1500 B], probabilities: [0.4, 0.6]}
