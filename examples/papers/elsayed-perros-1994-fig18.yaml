# Elsayed and Perros (1994), figure 18: loss and queue against the variability of the on and off periods.
# More variable off periods raise the loss, yet shorten the mean queue. A slot is one second.
#   ./statmux run examples/papers/elsayed-perros-1994-fig18.yaml --sweep sources.talk.on-period.scv=1,5,10,15,20 --sweep sources.talk.off-period.scv=1,5,10,15,20 --report elsayed-perros-1994-fig18.html
name: The variability of the periods
link: {capacity: 1, buffer: 40}
sources:
  - name: talk
    model: on-off
    count: 2
    peak: 1
    on-period: {distribution: hyperexponential, mean: 100, scv: 5}
    off-period: {distribution: hyperexponential, mean: 150, scv: 5}
methods: [mrp/embedded]
metrics: [loss, mean-waiting]
