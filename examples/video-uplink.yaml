# An office's 20 Mb/s uplink carries video calls beside a steady backup.
# How many calls fit if no more than one packet in a thousand may wait over 30 ms?
#   ./statmux size examples/video-uplink.yaml --find count:calls --target 'delay-quantile(0.999)<=30 ms'
name: Video calls on a 20 Mb/s uplink
link:
  capacity: 20 Mb/s
  buffer: 100 ms
sources:
  - {name: calls, model: video, count: 8, mean: 1.5 Mb/s, std-dev: 0.7 Mb/s, decay: 3.9}
  - {name: backup, model: constant, rate: 4 Mb/s}
levels: [10 ms, 30 ms, 60 ms]
