# Five kinds of traffic share a gigabit uplink. No exact method takes so many sources, so auto samples them:
#   ./statmux size examples/campus.yaml --find capacity --target 'loss<=1e-6'
name: Campus uplink
link: {capacity: 1 Gb/s, buffer: 5 ms}
sources:
  - {name: voice, model: on-off, count: 2000, peak: 87 kb/s, on-period: 352 ms, off-period: 650 ms}
  - {name: meetings, model: on-off, count: 200, peak: 2.5 Mb/s, on-period: 2 s, off-period: 2 s}
  - {name: streams, model: on-off, count: 60, peak: 25 Mb/s, on-period: 1 s, off-period: 4 s}
  - {name: web, model: on-off, count: 300, peak: 20 Mb/s, on-period: 100 ms, off-period: 10 s}
  - {name: backup, model: on-off, count: 5, peak: 50 Mb/s, on-period: 30 s, off-period: 120 s}
