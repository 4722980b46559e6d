"""Gives each class's mean delay and a quantile by BuTools' MMAPPH1FCFS or MMAPPH1NPPR. `benchmarks/run peers` calls this."""

import argparse
import inspect
import sys
import time

import numpy as np
import scipy
import scipy.linalg

# MMAPPH1NPPR's distribution is that over an Erlang time. Its error falls as 1 / order, so half the order shows it.
ERLANG_ORDER = 100


def arguments():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("package", help="the folder Python in a BuTools checkout")
    parser.add_argument("--priorities", action="store_true", help="serve the classes in the order given")
    parser.add_argument("--quantile", type=float, required=True)
    parser.add_argument(
        "--class",
        dest="classes",
        type=float,
        nargs=5,
        action="append",
        metavar=("PACKETS_PER_SECOND", "ON", "OFF", "SENDING_TIME", "STAGES"),
        help="one source of Poisson packets with Erlang sizes; with OFF at 0 it is always on",
    )
    return parser.parse_args()


def arrivals(classes):
    """Returns D0 and each class's matrix."""
    generator, rates = np.zeros((1, 1)), []
    for rate, on, off, _, _ in classes:
        moves = np.array([[-1 / on, 1 / on], [1 / off, -1 / off]]) if off > 0 else np.zeros((1, 1))
        own = np.array([rate, 0.0][: len(moves)])
        rates = [np.kron(earlier, np.ones(len(own))) for earlier in rates] + [np.kron(np.ones(len(generator)), own)]
        generator = np.kron(generator, np.eye(len(own))) + np.kron(np.eye(len(generator)), moves)
    return [np.asmatrix(m) for m in [generator - np.diag(sum(rates))] + [np.diag(own) for own in rates]]


def quantile(distribution, share, guess):
    """Finds the quantile by secants on the logarithm of the tail, which is nearly straight."""
    points = [guess, 1.5 * guess]
    misses = [np.log((1 - distribution(point)) / (1 - share)) for point in points]
    while abs(misses[-1]) > 1e-7:
        points.append(points[-1] - misses[-1] * (points[-1] - points[-2]) / (misses[-1] - misses[-2]))
        misses.append(np.log((1 - distribution(points[-1])) / (1 - share)))
    return points[-1]


def main():
    options = arguments()
    sys.path.insert(0, options.package)
    scipy.linalg.expm2 = scipy.linalg.expm  # BuTools imports it, and SciPy has dropped it.
    import butools
    from butools.queues import MMAPPH1FCFS, npprio

    # It keeps the sizes of its matrices as floats, which NumPy no longer takes for indices.
    exec(inspect.getsource(npprio).replace("M = np.empty(K)", "M = np.empty(K, dtype=int)"), vars(npprio))
    butools.checkInput = False
    classes = options.classes[::-1]  # BuTools serves the last class first.
    matrices = arrivals(classes)
    starts = [np.asmatrix(np.eye(1, int(stages))) for *_, stages in classes]
    services = [np.asmatrix((np.eye(int(n), k=1) - np.eye(int(n))) * n / mean) for *_, mean, n in classes]

    def ask(index, order, *question):
        terms = ("classes", np.array([index + 1]))
        if options.priorities:
            return npprio.MMAPPH1NPPR(matrices, starts, services, *terms, "erlMaxOrder", order, *question)
        return MMAPPH1FCFS(matrices, starts, services, *terms, *question)

    def far_delay(index, order, guess):
        def distribution(delay):
            return np.ravel(ask(index, order, "stDistr", np.array([delay])))[0].real

        return quantile(distribution, options.quantile, guess)

    values, half_widths, seconds = [], [], 0
    for index in reversed(range(len(classes))):
        start = time.perf_counter()
        mean = np.ravel(ask(index, ERLANG_ORDER, "stMoms", 1))[0].real
        far = far_delay(index, ERLANG_ORDER, 3 * mean)
        seconds += time.perf_counter() - start
        rough = far_delay(index, ERLANG_ORDER // 2, far)
        values += [mean, 2 * far - rough]
        half_widths += [0, abs(far - rough) / 10]
    print(f"version: BuTools {butools.version}, NumPy {np.__version__}, SciPy {scipy.__version__}")
    print("values:", *values)
    print("half-width:", *half_widths)
    print("seconds:", seconds)


if __name__ == "__main__":
    main()
