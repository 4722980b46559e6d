# Lee and Mark (1997), figure 7, for hyperexponential on periods: the equivalent time constant against the exact decay rate.
#   ./statmux run examples/papers/lee-mark-1997-fig7.yaml --sweep sources.traffic.on-period.scv=1.5,2,3,4 --sweep link.load=0.5,0.75,0.9 --report lee-mark-1997-fig7.html
name: Decay rate against the variability of on periods
link: {load: 0.75}
sources:
  - name: traffic
    model: on-off
    count: 10
    peak: 1.1
    on-period: {distribution: hyperexponential, mean: 0.55, scv: 2}
    off-period: 5.5
methods:
  - "descriptor/asymptotic:order=finite"
  - "descriptor/asymptotic:order=limit"
metrics: [decay-rate]
