package org.statmux.numerics.complex;

/**
 * A complex number for inner loops: no operation tests for NaN or infinity.
 *
 * @param re the real part
 * @param im the imaginary part
 */
public record Complex(double re, double im) {
    public static final Complex ZERO = new Complex(0, 0);
    public static final Complex ONE = new Complex(1, 0);

    public static Complex real(double value) {
        return new Complex(value, 0);
    }

    public Complex plus(Complex other) {
        return new Complex(re + other.re, im + other.im);
    }

    public Complex plus(double other) {
        return new Complex(re + other, im);
    }

    public Complex minus(Complex other) {
        return new Complex(re - other.re, im - other.im);
    }

    public Complex times(Complex other) {
        return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    public Complex times(double factor) {
        return new Complex(re * factor, im * factor);
    }

    public Complex over(Complex divisor) {
        return times(divisor.reciprocal());
    }

    public Complex negated() {
        return new Complex(-re, -im);
    }

    public Complex reciprocal() {
        double size = size();
        double x = re / size;
        double y = im / size;
        double divisor = (x * x + y * y) * size;
        return new Complex(x / divisor, -y / divisor);
    }

    public double abs() {
        double square = re * re + im * im;
        return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(re, im);
    }

    /** Returns |re| + |im|, a cheap stand-in for {@link #abs} that is at most √2 times as large. */
    public double size() {
        return Math.abs(re) + Math.abs(im);
    }

    /** Returns the root whose real part is not negative. */
    public Complex sqrt() {
        double larger = Math.sqrt((abs() + Math.abs(re)) / 2);
        double smaller = larger == 0 ? 0 : im / (2 * larger);
        return re >= 0 ? new Complex(larger, smaller) : new Complex(Math.abs(smaller), Math.copySign(larger, im));
    }

    public Complex exp() {
        double modulus = Math.exp(re);
        return modulus == 0 ? ZERO : new Complex(modulus * Math.cos(im), modulus * Math.sin(im));
    }

    /** Returns exp(z) - 1, also where z is small. */
    public Complex expm1() {
        double halfSine = Math.sin(im / 2);
        return new Complex(Math.expm1(re) * Math.cos(im) - 2 * halfSine * halfSine, Math.exp(re) * Math.sin(im));
    }

    /** Returns the principal logarithm. */
    public Complex log() {
        return new Complex(Math.log(abs()), Math.atan2(im, re));
    }
}
