# A link comes back after an outage: 45 of its 60 calls are talking at once, and 20 ms of speech is already waiting.
# How soon does the buffer overflow, how much speech is lost, and when is the delay back to normal?
#   ./statmux run examples/surge-recovery.yaml
#   ./statmux run examples/surge-recovery.yaml --set initial.active.voice=35
name: Recovery after a surge of speech
link:
  capacity: 1.536 Mb/s
  buffer: 100 ms
sources:
  - {name: voice, model: on-off, count: 60, peak: 64 kb/s, on-period: 352 ms, off-period: 650 ms}
initial: {queue: 20 ms, active: {voice: 45}}
times: [100 ms, 200 ms, 400 ms, 800 ms, 1.5 s, 3 s]
metrics: [overflow, loss, mean-queue]
levels: [50 ms]
