# Two access networks feed a core link that also carries other traffic. Who loses, and where?
#   ./statmux run examples/access-core.yaml
#   ./statmux size examples/access-core.yaml --method saddlepoint --find capacity:core --target 'core.loss<=1e-6' --target 'calls.delay-quantile(0.999)<=15 ms'
name: Two access networks into a core link
links:
  - {name: north, capacity: 300 Mb/s, buffer: 10 ms, latency: 1 ms}
  - {name: south, capacity: 200 Mb/s, buffer: 10 ms, latency: 2 ms}
  - name: core
    capacity: 600 Mb/s
    buffer: 5 ms
    latency: 3 ms
    queues:
      - {name: realtime, sources: [calls], priority: 1}
      - {name: rest, priority: 2}
sources:
  - {name: calls, model: on-off, count: 100, peak: 87.2 kb/s, on-period: 352 ms, off-period: 650 ms, packet: 218 B, route: [south, core]}
  - {name: homes, model: on-off, count: 60, peak: 20 Mb/s, on-period: 30 ms, off-period: 170 ms, packet: 1500 B, route: [north, core]}
  - {name: offices, model: on-off, count: 40, peak: 20 Mb/s, on-period: 20 ms, off-period: 130 ms, packet: 1200 B, route: [south, core]}
  - {name: transit, model: on-off, count: 30, peak: 25 Mb/s, on-period: 20 ms, off-period: 80 ms, packet: 1500 B, route: [core]}
