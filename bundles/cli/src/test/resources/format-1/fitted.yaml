# Entries as `statmux fit` printed them for format 1, pasted under `sources:`. They must always read the same: never edit them.
link: {load: 0.5}
sources:
  - {name: descriptor, model: gaussian, mean: 260.5 kb/s, std-dev: 361.2 kb/s, decay: 2.432 /s}
  - {name: video, model: video, mean: 260.5 kb/s, std-dev: 361.2 kb/s, decay: 2.432 /s, steps: 20}
  - {name: on-off, model: on-off, peak: 761.2 kb/s, on-period: 625 ms, off-period: 1.202 s}
  - {name: mmpp, model: markov, generator: [[-0.3663, 0.3663], [1.328, -1.328]], rates: [10.18 /s, 100.6 /s], batch: {distribution: table, values: [500 B, 1.5 kB], probabilities: [0.404321, 0.595679]}}
  - {name: scales, model: gaussian, mean: 260.5 kb/s, std-dev: 357.6 kb/s, decay: 2.245 /s, count: 2}
