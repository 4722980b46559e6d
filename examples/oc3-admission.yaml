# An ATM switch port on an OC-3 carries 10 video calls, 1,500 voice calls and 1,400 data sessions, and promises to lose
# at most one cell in a million. May it take an eleventh video call? The exit code is 0 for yes and 1 for no:
#   ./statmux run examples/oc3-admission.yaml --set sources.video.count=11 --require 'loss<=1e-6'
# And how many voice calls fit beside each number of video calls?
#   ./statmux size examples/oc3-admission.yaml --find count:voice --target 'loss<=1e-6' --sweep sources.video.count=0..20:4
name: Admission on an OC-3
link:
  capacity: 149.76 Mb/s # what is left of 155.52 Mb/s after SONET framing
  buffer: 200 cells
  cell: 48 B
  overhead: 5 B
sources:
  - {name: video, model: video, count: 10, mean: 3.9 Mb/s, std-dev: 1.73 Mb/s, decay: 3.9, steps: 10}
  - {name: voice, model: on-off, count: 1500, peak: 64 kb/s, on-period: 352 ms, off-period: 650 ms}
  - {name: data, model: poisson, count: 1400, rate: 6.6667, batch: {distribution: geometric, mean: 5}}
methods: [dbmap2]
metrics: [loss, mean-delay, delay-quantile]
quantiles: [0.999]
