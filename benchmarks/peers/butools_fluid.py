"""Times BuTools' FluidQueue on one problem. `benchmarks/run peers` calls this."""

import argparse
import sys
import time

import numpy as np
import scipy
import scipy.linalg


def arguments():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("package", help="the folder Python in a BuTools checkout")
    parser.add_argument("--algorithm", choices=["CR", "ADDA"], required=True)
    parser.add_argument("--capacity", type=float, required=True)
    parser.add_argument("--level", type=float, action="append", required=True)
    parser.add_argument(
        "--on-off", type=float, nargs=4, action="append", default=[], metavar=("COUNT", "PEAK", "ON", "OFF")
    )
    parser.add_argument("--chain", help="a file with the rows of a generator, and then a row of rates")
    return parser.parse_args()


def on_off_chain(count, peak, on_period, off_period):
    """Returns the generator and rates of the number of sources that are on."""
    active = np.arange(count + 1)
    moves = np.diag((count - active[:-1]) / off_period, 1) + np.diag(active[1:] / on_period, -1)
    return moves - np.diag(moves.sum(axis=1)), peak * active


def joint_chain(chains):
    generator, rates = np.zeros((1, 1)), np.zeros(1)
    for moves, own in chains:
        generator = np.kron(generator, np.eye(len(own))) + np.kron(np.eye(len(rates)), moves)
        rates = np.add.outer(rates, own).ravel()
    return generator, rates


def main():
    options = arguments()
    sys.path.insert(0, options.package)
    scipy.linalg.expm2 = scipy.linalg.expm  # BuTools imports it, and SciPy has dropped it.
    import butools
    from butools.mam import FluidFundamentalMatrices
    from butools.queues import FluidQueue

    butools.checkInput = False
    # FluidQueue has no option for the algorithm, so it is chosen through the default of the routine that it calls.
    FluidFundamentalMatrices.__defaults__ = FluidFundamentalMatrices.__defaults__[:-1] + (options.algorithm,)

    def overflow(chain, capacity):
        generator, rates = chain
        matrices = [np.asmatrix(m) for m in (generator, np.diag(rates), capacity * np.eye(len(rates)))]
        start = time.perf_counter()
        # The doubling stops at this precision, which is still far inside what the answers must agree to.
        below = FluidQueue(*matrices, "prec", 1e-10, "flDistr", np.array(options.level))
        return 1 - below, time.perf_counter() - start

    chains = [on_off_chain(*source) for source in options.on_off]
    if options.chain:
        rows = np.loadtxt(options.chain)
        chains.append((rows[:-1], rows[-1]))
    overflow(on_off_chain(200, 1, 1, 2.5), 66.6)  # Loads the libraries and starts their threads.
    values, seconds = overflow(joint_chain(chains), options.capacity)
    print(f"version: BuTools {butools.version}, NumPy {np.__version__}, SciPy {scipy.__version__}")
    print("values:", *values)
    print("seconds:", seconds)


if __name__ == "__main__":
    main()
