# A branch office's uplink, with calls in a priority queue, and meetings and data sharing the rest by weight.
# How fast must the line be?
#   ./statmux size examples/branch-office.yaml --find capacity --target 'voice.delay-quantile(0.999)<=10 ms' --target 'data.loss<=1e-3'
name: Branch office uplink
link:
  capacity: 30 Mb/s
  buffer: 20 ms
  overhead: 20 B                # Ethernet's preamble and gap; the packets below are whole frames
  latency: 4 ms
  queues:
    - {name: realtime, sources: [voice], priority: 1, buffer: 5 ms}
    - {name: video, sources: [meetings], priority: 2, weight: 3}
    - {name: rest, priority: 2}
sources:
  # G.711 calls with silence suppression: a frame of 218 B every 20 ms while someone speaks.
  - {name: voice, model: on-off, count: 30, peak: 87.2 kb/s, on-period: 352 ms, off-period: 650 ms, packet: 218 B}
  - {name: meetings, model: on-off, count: 8, peak: 2 Mb/s, on-period: 200 ms, off-period: 200 ms, packet: 1200 B}
  # People at their desks, who fetch about 12 kB at a time.
  - {name: data, model: on-off, count: 20, peak: 5 Mb/s, on-period: 20 ms, off-period: 180 ms, packet: imix}
