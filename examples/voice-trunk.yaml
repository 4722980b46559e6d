# Sixty voice calls with silence suppression share a T1, which has room for only 24 at their peak rate.
# How often does the buffer overflow, and how long does speech wait?
name: 60 voice calls on a T1
link:
  capacity: 1.536 Mb/s
  buffer: 100 ms
  cell: 48 B
sources:
  - {name: voice, model: on-off, count: 60, peak: 64 kb/s, on-period: 352 ms, off-period: 650 ms}
levels: {from: 0, to: 90 ms, step: 10 ms}
