# The uplink of a top-of-rack switch, where small requests share a port with storage traffic in jumbo frames.
# How much of the switch's memory does the storage queue need? So rare a loss is for the quick method:
#   ./statmux size examples/top-of-rack.yaml --method saddlepoint --find buffer:bulk --target 'storage.packet-loss<=1e-6'
name: Top-of-rack uplink with jumbo frames
link:
  capacity: 100 Gb/s
  overhead: 20 B                # Ethernet's preamble and gap
  latency: 1 us
  queues:
    - {name: requests, sources: [rpc], priority: 1, buffer: 0.2 MB}
    - {name: bulk, priority: 2, buffer: 2 MB}
sources:
  - {name: rpc, model: constant, count: 32, rate: 150 Mb/s, packet: {distribution: uniform, min: 128 B, max: 1500 B}, emit: poisson}
  # Each server writes blocks of about 256 kB at the speed of its 25 Gb/s port.
  - {name: storage, model: on-off, count: 24, peak: 25 Gb/s, on-period: 80 us, off-period: 1 ms, packet: 9018 B}
  - {name: backup, model: on-off, count: 2, peak: 10 Gb/s, on-period: 1 ms, off-period: 2 ms, packet: 9018 B}
