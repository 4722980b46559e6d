package org.statmux.numerics.complex;

import java.util.Arrays;

/**
 * A row or column of complex numbers. Only {@link #set}, {@link #add} and {@link #scale} change it. Real and imaginary
 * parts lie in separate arrays, so that the compiler vectorises the loops.
 */
public final class ComplexVector {
    final double[] re;
    final double[] im;

    private ComplexVector(double[] re, double[] im) {
        this.re = re;
        this.im = im;
    }

    public static ComplexVector zeros(int length) {
        return new ComplexVector(new double[length], new double[length]);
    }

    public static ComplexVector real(double... values) {
        return new ComplexVector(values.clone(), new double[values.length]);
    }

    public static ComplexVector filled(int length, Complex value) {
        ComplexVector vector = zeros(length);
        Arrays.fill(vector.re, value.re());
        Arrays.fill(vector.im, value.im());
        return vector;
    }

    public int length() {
        return re.length;
    }

    public Complex get(int index) {
        return new Complex(re[index], im[index]);
    }

    public void set(int index, Complex value) {
        re[index] = value.re();
        im[index] = value.im();
    }

    /** Returns a copy that is cut to this length, or padded with zeros. */
    public ComplexVector resized(int length) {
        return new ComplexVector(Arrays.copyOf(re, length), Arrays.copyOf(im, length));
    }

    /** Returns a copy with one more entry at its end. */
    public ComplexVector followedBy(Complex last) {
        return followedBy(filled(1, last));
    }

    /** Returns this vector's entries and then the other's. */
    public ComplexVector followedBy(ComplexVector other) {
        ComplexVector longer = resized(length() + other.length());
        System.arraycopy(other.re, 0, longer.re, length(), other.length());
        System.arraycopy(other.im, 0, longer.im, length(), other.length());
        return longer;
    }

    /** Returns the entries from one index up to, but not including, another. */
    public ComplexVector part(int from, int to) {
        return new ComplexVector(Arrays.copyOfRange(re, from, to), Arrays.copyOfRange(im, from, to));
    }

    public ComplexVector plus(ComplexVector other) {
        ComplexVector sum = resized(length());
        sum.add(1, 0, other);
        return sum;
    }

    public ComplexVector minus(ComplexVector other) {
        ComplexVector difference = resized(length());
        difference.add(-1, 0, other);
        return difference;
    }

    public ComplexVector times(double factor) {
        ComplexVector product = zeros(length());
        product.add(factor, 0, this);
        return product;
    }

    /** Returns this row times a matrix. It passes over zeros in the row. */
    public ComplexVector times(ComplexMatrix matrix) {
        ComplexVector product = zeros(matrix.columns());
        int waiting = -1;
        for (int k = 0; k < re.length; k++) {
            if (re[k] == 0 && im[k] == 0) {
                continue;
            }
            if (waiting < 0) {
                waiting = k;
            } else {
                product.addTwo(re[waiting], im[waiting], matrix.row(waiting), re[k], im[k], matrix.row(k));
                waiting = -1;
            }
        }
        if (waiting >= 0) {
            product.add(re[waiting], im[waiting], matrix.row(waiting));
        }
        return product;
    }

    /** Returns the sum of the products of the entries, none of them conjugated. */
    public Complex dot(ComplexVector other) {
        double real = 0;
        double imaginary = 0;
        for (int j = 0; j < re.length; j++) {
            real += re[j] * other.re[j] - im[j] * other.im[j];
            imaginary += re[j] * other.im[j] + im[j] * other.re[j];
        }
        return new Complex(real, imaginary);
    }

    /** Returns the sum of the sizes of the terms of {@link #dot}, on which its rounding error depends. */
    public double dotOfSizes(ComplexVector other) {
        double sum = 0;
        for (int j = 0; j < re.length; j++) {
            sum += get(j).size() * other.get(j).size();
        }
        return sum;
    }

    public Complex sum() {
        return sumFrom(0);
    }

    /** Returns the sum of the entries' {@link Complex#size sizes}. */
    public double size() {
        double sum = 0;
        for (int j = 0; j < re.length; j++) {
            sum += Math.abs(re[j]) + Math.abs(im[j]);
        }
        return sum;
    }

    /** Adds factor × other to this vector. */
    public void add(Complex factor, ComplexVector other) {
        add(factor.re(), factor.im(), other);
    }

    /** Multiplies this vector by the factor. */
    public void scale(Complex factor) {
        double x = factor.re();
        double y = factor.im();
        for (int j = 0; j < re.length; j++) {
            double real = re[j];
            re[j] = x * real - y * im[j];
            im[j] = x * im[j] + y * real;
        }
    }

    Complex sumFrom(int first) {
        double real = 0;
        double imaginary = 0;
        for (int j = first; j < re.length; j++) {
            real += re[j];
            imaginary += im[j];
        }
        return new Complex(real, imaginary);
    }

    private void add(double x, double y, ComplexVector other) {
        combine(re, x, other.re, -y, other.im);
        combine(im, x, other.im, y, other.re);
    }

    /** Adds two rows in one pass, which halves the loads and stores of the target. */
    private void addTwo(double x, double y, ComplexVector first, double v, double w, ComplexVector second) {
        combine(re, x, first.re, -y, first.im, v, second.re, -w, second.im);
        combine(im, x, first.im, y, first.re, v, second.im, w, second.re);
    }

    private static void combine(double[] target, double a, double[] p, double b, double[] q) {
        for (int j = 0; j < target.length; j++) {
            target[j] += a * p[j] + b * q[j];
        }
    }

    private static void combine(
            double[] target, double a, double[] p, double b, double[] q, double c, double[] r, double d, double[] s) {
        for (int j = 0; j < target.length; j++) {
            target[j] += (a * p[j] + b * q[j]) + (c * r[j] + d * s[j]);
        }
    }
}
