package org.statmux.spectral.steady.modes;

/**
 * Copies of a source with two states, measured from its lower rate. One copy's Q + θR has the eigenvalues
 *
 * <pre>λ± = (θ·peak − a − b ± √((θ·peak + a − b)² + 4ab)) / 2</pre>
 *
 * @param turnOn the rate from off to on (a)
 * @param turnOff the rate from on to off (b)
 */
record OnOffClass(long count, double peak, double turnOn, double turnOff) {
    /** Returns the share of the time that a source is on (p). */
    double activity() {
        return turnOn / (turnOn + turnOff);
    }

    double idleness() {
        return turnOff / (turnOn + turnOff);
    }

    /** Returns the variance of the number that are on. */
    double countVariance() {
        return count * activity() * idleness();
    }

    /** Returns the class with on and off exchanged. */
    OnOffClass mirrored() {
        return new OnOffClass(count, peak, turnOff, turnOn);
    }

    Twist twist(double theta) {
        double tilt = theta * peak;
        double skew = tilt + turnOn - turnOff;
        double gap = Math.sqrt(skew * skew + 4 * turnOn * turnOff);
        double trace = tilt - turnOn - turnOff;
        return new Twist(this, tilt, gap, trace < 0 ? (gap - trace) / 2 : 2 * turnOn * tilt / (gap + trace));
    }

    /**
     * The eigensystem of one source's matrix Q + θR for θ ≥ 0, in forms that do not cancel. Symmetrised, its eigenvectors are
     * (cos, sin) for the upper eigenvalue λ₊ and (sin, -cos) for the lower one λ₋.
     *
     * @param tilt θ × peak
     * @param gap λ₊ - λ₋
     * @param lower -λ₋
     */
    record Twist(OnOffClass source, double tilt, double gap, double lower) {
        /** Returns λ₊. */
        double upper() {
            return source.turnOn * tilt / lower;
        }

        /** Returns the peak less the effective bandwidth λ₊/θ. */
        double belowPeak() {
            return 2 * source.peak * source.turnOff / (source.turnOn + source.turnOff + tilt + gap);
        }

        /** Returns the effective bandwidth less the mean. */
        double aboveMean() {
            return belowPeak() * upper() / (source.turnOn + source.turnOff);
        }

        double cos() {
            return 1 / Math.hypot(1, tan());
        }

        double sin() {
            return tan() * cos();
        }

        /** Returns the product of the upper eigenvector with √π. */
        double upperOverlap() {
            return Math.sqrt(source.idleness()) * cos() + Math.sqrt(source.activity()) * sin();
        }

        /** Returns the product of the lower eigenvector with √π. */
        double lowerOverlap() {
            return tilt * Math.sqrt(source.activity()) * cos() / lower;
        }

        private double tan() {
            return (upper() + source.turnOn) / Math.sqrt(source.turnOn * source.turnOff);
        }
    }
}
