# Voice and bursty data share a link with a finite buffer: the exact loss and delay of the fluid queue.
name: Voice and data bursts on 4 Mb/s
link: {capacity: 4 Mb/s, buffer: 100 ms}
sources:
  - {name: voice, model: on-off, count: 60, peak: 64 kb/s, on-period: 352 ms, off-period: 650 ms}
  - {name: data, model: on-off, count: 20, peak: 384 kb/s, on-period: 100 ms, off-period: 600 ms}
methods: [fluid/spectral]
metrics: [overflow, loss, mean-delay, delay-quantile]
levels: [0, 10 ms, 20 ms, 50 ms]
quantiles: [0.999]
