# A scenario of format 1 with every key but link.load, which fitted.yaml has. It must always read the same: never edit it.
format: 1
name: Every key
link:
  capacity: 8.8 Mb/s
  buffer: 20 ms
  cell: 100 B
  overhead: 10 B
  service: {distribution: erlang, stages: 3}
sources:
  - {name: voice, model: on-off, count: 40, emit: even, peak: 64 kb/s, on-period: 250 ms, off-period: 0.75}
  - {name: steady, model: constant, rate: 2 cells/ms}
  - {name: camera, model: video, mean: 0.8 Mbps, std-dev: 400 kbit/s, decay: 3.9, steps: 5}
  - {name: crowd, model: gaussian, count: 0, mean: 50 kB/s, std-dev: 100, decay: 120 /min}
  - {name: chain, model: markov, emit: poisson, generator: [[-1, 1], [3, -3]], rates: [0, 400]}
  - name: bursts
    model: markov
    generator: [[-1, 1], [3, -3]]
    rates: [4 /s, 20 pps]
    batch: [2, {distribution: geometric, mean: 5}]
  - {name: messages, model: poisson, rate: 10, batch: {distribution: table, values: [100 B, 1.5 kB], probabilities: [0.5, 50%]}}
  - {name: pairs, model: bmap, matrices: [[[-3]], [[1]], [[2]]]}
  - name: by-state
    model: markov-renewal
    transitions: [[0, 1], [1, 0]]
    sojourns: [{distribution: deterministic, mean: 1}, {distribution: hyperexponential, mean: 3, scv: 4}]
    rates: [8, 0]
  - name: by-transition
    model: markov-renewal
    transitions: [[0.5, 0.5], [1, 0]]
    sojourns:
      - [{distribution: exponential, mean: 1}, {distribution: erlang, mean: 3, stages: 2}]
      - [{distribution: pareto, mean: 4, shape: 2.5}, 0]
    rates: [6, 2]
  - name: tails
    model: on-off
    peak: 9
    on-period: {distribution: lognormal, mean: 1, scv: 3}
    off-period: {distribution: weibull, mean: 2, shape: 0.5}
  - name: stamped
    model: trace
    file: records.csv
    time-column: at
    time-unit: ms
    size-column: 4
    size-unit: B
    separator: semicolon
    decimal: comma
    bin: 1 s
  - {name: dated, model: trace, file: records.csv, time-column: day, date-order: day-first, size-column: none}
  - {name: gaps, model: trace, file: records.csv, gap-column: wait, size-column: load}
  - {name: frames, model: trace, file: records.csv, frame-rate: 25, size-column: load, size-unit: 8 b}
  - {name: counts, model: trace, file: records.csv, interval: 1 min, size-column: load, file-format: text}
methods: [auto, all, paths, "paths/simulation:emit=poisson,precision=0.02,seed=7,time-limit=5 s,drop=whole"]
metrics: [overflow, overflow-at-departure, loss, full, mean-queue, mean-waiting, mean-delay, delay-quantile, overload, decay-rate]
levels: [0, 50, 1 KiB, 10 ms]
quantiles: [0.99]
times: {from: 1 s, to: 3 s, step: 1000 ms}
initial: {queue: 5 ms, active: {voice: 30}}
