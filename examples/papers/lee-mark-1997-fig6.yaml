# After Lee and Mark (1997), figure 6, with the first two classes of their figure 3: the exact tail and three asymptotes.
# The first order falls below the exact tail; the second and third lie above it, except at the smallest levels.
#   ./statmux run examples/papers/lee-mark-1997-fig6.yaml --report lee-mark-1997-fig6.html
name: The tail and its asymptotes
link: {load: 0.7}
sources:
  - {name: one, model: video, mean: 10, std-dev: 3.1622776601683795, decay: 2, steps: 10}
  - {name: two, model: video, mean: 5, std-dev: 4.47213595499958, decay: 1, steps: 5}
methods:
  - fluid/spectral
  - "descriptor/asymptotic:order=1"
  - "descriptor/asymptotic:order=2"
  - "descriptor/asymptotic:order=3"
metrics: [overflow]
levels: {from: 0, to: 100, step: 10}
