package org.statmux.api.traffic;

/**
 * The cumulant of a rate that switches between two levels, in closed form. Less the lower level, a part that starts in
 * state i has
 *
 * <pre>h_i(t) = E_i exp(θ·A(t)) = exp(λt)·(1 + (θ·r_i - λ)·(1 - exp(-Dt)) / D),</pre>
 *
 * where λ and λ - D are the eigenvalues of Q + θ·diag(r). The chain is reversible, so the two sides of any instant are
 * independent given the state then, and both follow h.
 *
 * @param low the lower rate of one part
 * @param step the higher rate less the lower
 * @param up the transitions per second out of the lower state
 * @param down those out of the higher state
 * @param parts the independent copies in one source
 */
record TwoStateCumulant(double low, double step, double up, double down, int parts) implements Cumulant {
    /** With fewer transitions than this in a window, leaving them out errs less than the closed form's rounding. */
    static final double FROZEN = 1e-7;

    /** The tilted work from each state: log h and its derivatives. */
    private record ByState(Tilted lower, Tilted higher) {}

    @Override
    public double meanRate() {
        return parts * (low + step * up / (up + down));
    }

    @Override
    public double peakRate() {
        return parts * (low + step);
    }

    @Override
    public Tilted at(double tilt, double seconds) {
        ByState from = byState(tilt, seconds);
        Tilted lower = from.lower();
        Tilted higher = from.higher();
        double gain = higher.value() - lower.value();
        double ratio = Math.exp(-Math.abs(gain));
        double lowWeight = (gain > 0 ? down * ratio : down) / (up + down);
        double highWeight = (gain > 0 ? up : up * ratio) / (up + down);
        double sum = lowWeight + highWeight;
        double lowShare = lowWeight / sum;
        double highShare = highWeight / sum;
        double apart = higher.mean() - lower.mean();
        return new Tilted(
                parts * (tilt * low * seconds + Math.max(lower.value(), higher.value()) + Math.log(sum)),
                parts * (low * seconds + lowShare * lower.mean() + highShare * higher.mean()),
                parts
                        * (lowShare * lower.variance()
                                + highShare * higher.variance()
                                + lowShare * highShare * apart * apart));
    }

    @Override
    public Edge last(double tilt, double seconds, double part) {
        ByState own = byState(tilt, part);
        ByState rest = byState(tilt, seconds - part);
        double gain = own.higher().value()
                - own.lower().value()
                + rest.higher().value()
                - rest.lower().value();
        double odds = up / down * Math.exp(gain);
        double lowShare = 1 / (1 + odds);
        double highShare = 1 / (1 + 1 / odds);
        double apart = own.higher().mean() - own.lower().mean();
        double between = lowShare * highShare * apart;
        double variance =
                lowShare * own.lower().variance() + highShare * own.higher().variance() + between * apart;
        return new Edge(
                parts * (low * part + own.lower().mean() + highShare * apart),
                parts * variance,
                parts
                        * (variance
                                + between * (rest.higher().mean() - rest.lower().mean())));
    }

    private ByState byState(double tilt, double seconds) {
        if ((up + down) * seconds < FROZEN) {
            return new ByState(new Tilted(0, 0, 0), new Tilted(tilt * step * seconds, step * seconds, 0));
        }
        // Derivatives are in s = θ·step. With g the difference of the diagonal, rise = (D + g) / 2 and
        // fall = (D - g) / 2 have the product up·down, which gives the smaller without cancellation.
        double s = tilt * step;
        double g = s - down + up;
        double gap = Math.sqrt(g * g + 4 * up * down);
        double larger = (gap + Math.abs(g)) / 2;
        double rise = g > 0 ? larger : up * down / larger;
        double fall = g > 0 ? up * down / larger : larger;
        double root = s * up / (up + fall);
        double root1 = rise / gap;
        double root2 = 2 * up * down / (gap * gap * gap);
        double gap1 = g / gap;
        double gap2 = 2 * root2;

        // φ = (1 - exp(-Dt)) / D and its derivatives, first in D and then in s.
        double z = gap * seconds;
        double grown = -Math.expm1(-z);
        double left = z < 1 ? 1 - grown : Math.exp(-z);
        double phi = grown / gap;
        double inGap1 = z < 0.01
                ? -seconds * seconds * (1. / 2 - z * (1. / 3 - z * (1. / 8 - z * (1. / 30 - z / 144))))
                : (seconds * left - phi) / gap;
        double inGap2 = z < 0.01
                ? seconds * seconds * seconds * (1. / 3 - z * (1. / 4 - z * (1. / 10 - z * (1. / 36 - z / 168))))
                : -(seconds * seconds * left + 2 * inGap1) / gap;
        double phi1 = inGap1 * gap1;
        double phi2 = inGap2 * gap1 * gap1 + inGap1 * gap2;
        double left1 = -seconds * left * gap1;
        double left2 = seconds * left * (seconds * gap1 * gap1 - gap2);

        // h_i·exp(-λt) as a sum of positive terms: exp(-Dt) + c_i·φ, with c = up + fall or down + rise.
        double fall1 = -fall / gap;
        Tilted growth = new Tilted(root * seconds, root1 * seconds, root2 * seconds);
        double c = up + fall;
        double d = down + rise;
        return new ByState(
                logarithm(
                        growth,
                        left + c * phi,
                        left1 + fall1 * phi + c * phi1,
                        left2 + root2 * phi + 2 * fall1 * phi1 + c * phi2),
                logarithm(
                        growth,
                        left + d * phi,
                        left1 + root1 * phi + d * phi1,
                        left2 + root2 * phi + 2 * root1 * phi1 + d * phi2));
    }

    private Tilted logarithm(Tilted growth, double value, double first, double second) {
        double slope = first / value;
        return new Tilted(
                growth.value() + Math.log(value),
                step * (growth.mean() + slope),
                step * step * (growth.variance() + second / value - slope * slope));
    }
}
