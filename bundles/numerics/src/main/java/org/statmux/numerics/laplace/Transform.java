package org.statmux.numerics.laplace;

import java.util.List;
import org.statmux.numerics.complex.Complex;

/**
 * The Laplace transforms of several functions of time that share their work. The functions are numbered from 0, are never
 * negative, and grow no faster than a power of the time. It is called from several threads at once.
 */
public interface Transform {
    /**
     * A transform's value, mantissa × exp(logScale).
     *
     * @param mantissa the value without its scale
     * @param logScale the logarithm of the scale, for values beyond the range of a double
     * @param noise the rounding error of the mantissa, above 0
     */
    record Sample(Complex mantissa, double logScale, double noise) {
        /** Returns the logarithm of the most that the modulus may be. */
        double logCeiling() {
            return Math.log(mantissa.abs() + noise) + logScale;
        }
    }

    /**
     * A step in a function.
     *
     * @param time when it happens, above 0
     * @param size by how much the function rises; below 0 if it falls
     * @param isPrompt whether the function has its new value at that very time, and not only after it
     */
    record Jump(double time, double size, boolean isPrompt) {
        /** Times that differ by less than this share are the same, since both come from rounded input. */
        public static final double SAME_TIME = 1e-12;

        boolean isOverAt(double now) {
            return isPrompt ? now >= time * (1 - SAME_TIME) : now > time * (1 + SAME_TIME);
        }
    }

    /** Returns the number of functions. */
    int functions();

    /** Returns the transforms of the given functions, in their order, at a point whose real part is above 0. */
    List<Sample> at(Complex s, int[] functions);

    /** Returns a time before which a function is exactly 0. Values soon after it then settle sooner. */
    default double onset(int function) {
        return 0;
    }

    /** Returns a function's steps. Values near one that is left out settle slowly or not at all. */
    default List<Jump> jumps(int function) {
        return List.of();
    }
}
