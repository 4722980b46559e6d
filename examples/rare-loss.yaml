# A loss far too rare to be seen by plain sampling: the simulator turns to importance sampling, and agrees with the exact answer.
name: 60 voice calls on 2.5 Mb/s
link: {capacity: 2.5 Mb/s, buffer: 40 ms}
sources:
  - {name: voice, model: on-off, count: 60, peak: 64 kb/s, on-period: 352 ms, off-period: 650 ms}
methods: [fluid/spectral, paths/simulation]
metrics: [loss, overflow]
levels: [0, 10 ms, 30 ms]
