package org.statmux.spectral.timed.closed;

import org.statmux.numerics.complex.Complex;

/** A product of complex numbers that may leave the range of a double. */
final class ScaledProduct {
    private static final double LARGE = 0x1p300;

    private double re = 1;
    private double im;
    private long binaryExponent;

    void multiply(Complex factor) {
        double real = re * factor.re() - im * factor.im();
        im = re * factor.im() + im * factor.re();
        re = real;
        double size = Math.abs(re) + Math.abs(im);
        if (size > LARGE || size < 1 / LARGE) {
            int exponent = Math.getExponent(size);
            re = Math.scalb(re, -exponent);
            im = Math.scalb(im, -exponent);
            binaryExponent += exponent;
        }
    }

    Complex log() {
        return new Complex(re, im).log().plus(binaryExponent * Math.log(2));
    }
}
