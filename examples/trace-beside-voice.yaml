# Twenty offices like the one in a trace share a link with voice calls. Each copy of the trace loops from its own start.
# The trace is synthetic: bursty-data.yaml says how it was made.
name: Twenty measured offices and voice
link: {capacity: 9 Mb/s, buffer: 100 ms}
sources:
  - {name: office, model: trace, count: 20, file: bursty-data.csv, size-unit: B}
  - {name: voice, model: on-off, count: 60, peak: 64 kb/s, on-period: 352 ms, off-period: 650 ms}
levels: [20 ms, 50 ms]
