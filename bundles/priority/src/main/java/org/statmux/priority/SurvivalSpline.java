package org.statmux.priority;

import java.util.ArrayList;
import java.util.List;
import org.statmux.api.distribution.Distribution;
import org.statmux.numerics.complex.Complex;

/**
 * Any distribution's tail as quadratic pieces, each with the true values at its ends and the true integral, so that the
 * transform has a closed form. A piece is halved until it also has the true values inside it.
 */
final class SurvivalSpline implements PacketSize {
    /** The error within a piece, which averages to 0 there, over the tail to the power of {@link #LENIENCE}. */
    private static final double TOLERANCE = 1e-6;

    private static final double LENIENCE = 0.7;
    private static final int MOST_HALVINGS = 30;
    private static final int MOST_OCTAVES = 60;
    private static final int SERIES_TERMS = 12;

    /** The tail is a + b·y + c·y² at the share y of the width. */
    private record Piece(double start, double width, double a, double b, double c) {
        double at(double share) {
            return a + share * (b + share * c);
        }
    }

    private final Distribution size;
    private final List<Piece> pieces = new ArrayList<>();

    private SurvivalSpline(Distribution size) {
        this.size = size;
    }

    static SurvivalSpline of(Distribution size) {
        SurvivalSpline spline = new SurvivalSpline(size);
        double low = 0;
        for (int octave = 0; octave < MOST_OCTAVES && size.excess(low) > NEGLIGIBLE * size.mean(); octave++) {
            double high = Math.min(size.maximum(), Math.scalb(size.mean(), octave));
            spline.cover(low, high, 0);
            low = high;
        }
        return spline;
    }

    private void cover(double low, double high, int halvings) {
        double width = high - low;
        double first = size.survival(low);
        double last = size.survival(Math.nextDown(high));
        double average = Math.max(last, Math.min(first, (size.excess(low) - size.excess(high)) / width));
        Piece piece =
                new Piece(low, width, first, 6 * average - 4 * first - 2 * last, 3 * (first + last - 2 * average));
        double error = Math.max(
                Math.abs(piece.at(0.2) - size.survival(low + 0.2 * width)),
                Math.abs(piece.at(0.75) - size.survival(low + 0.75 * width)));
        // A narrow piece has little part in any integral, and its average has few digits.
        double weight = Math.min(1, 16 * width * first / size.excess(low));
        if (halvings < MOST_HALVINGS && error * weight > TOLERANCE * Math.pow(first, LENIENCE)) {
            cover(low, low + width / 2, halvings + 1);
            cover(low + width / 2, high, halvings + 1);
        } else {
            pieces.add(piece);
        }
    }

    @Override
    public Complex tailTransform(Complex z) {
        Complex sum = Complex.ZERO;
        for (Piece piece : pieces) {
            sum = sum.plus(z.times(-piece.start())
                    .exp()
                    .times(within(piece, z.times(piece.width())))
                    .times(piece.width()));
        }
        return sum;
    }

    /** Returns ∫ exp(-w·y)·(a + b·y + c·y²) dy from 0 to 1, by a series where parts would cancel. */
    private static Complex within(Piece piece, Complex w) {
        if (w.size() < 0.25) {
            Complex sum = Complex.ZERO;
            for (int n = SERIES_TERMS; n >= 0; n--) {
                sum = sum.times(w)
                        .times(-1.0 / (n + 1))
                        .plus(piece.a() / (n + 1) + piece.b() / (n + 2) + piece.c() / (n + 3));
            }
            return sum;
        }
        Complex inverse = w.reciprocal();
        Complex bend = inverse.times(2 * piece.c());
        Complex start = bend.plus(piece.b()).times(inverse).plus(piece.a());
        Complex end = bend.plus(piece.b() + 2 * piece.c()).times(inverse).plus(piece.at(1));
        return start.minus(w.negated().exp().times(end)).times(inverse);
    }

    @Override
    public double least() {
        double low = 0;
        double high = size.mean();
        for (int halving = 0; halving < 60; halving++) {
            double middle = (low + high) / 2;
            if (size.survival(middle) < 1) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return low;
    }

    @Override
    public int terms() {
        return pieces.size();
    }
}
