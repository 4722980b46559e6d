package org.statmux.numerics.linear;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Arithmetic on dense matrices and vectors. Arguments are left unchanged, except one named {@code target}. Products
 * are plain sums, so those of non-negative matrices are accurate entry by entry; they pass over runs of zeros in the left
 * factor, and use every core when they are large.
 */
public final class Matrices {
    private Matrices() {}

    public static double[][] identity(int size) {
        double[][] identity = new double[size][size];
        for (int i = 0; i < size; i++) {
            identity[i][i] = 1;
        }
        return identity;
    }

    public static double[][] copy(double[][] matrix) {
        double[][] copy = new double[matrix.length][];
        Arrays.setAll(copy, i -> matrix[i].clone());
        return copy;
    }

    public static double[][] transpose(double[][] matrix) {
        double[][] transpose = new double[columns(matrix)][matrix.length];
        for (int first = 0; first < matrix.length; first += RowKernel.PANEL) {
            int last = Math.min(matrix.length, first + RowKernel.PANEL);
            for (int j = 0; j < transpose.length; j++) {
                for (int i = first; i < last; i++) {
                    transpose[j][i] = matrix[i][j];
                }
            }
        }
        return transpose;
    }

    /** Returns the given rows and columns, in the given order. */
    public static double[][] select(double[][] matrix, int[] rows, int[] columns) {
        double[][] part = new double[rows.length][];
        Arrays.setAll(part, i -> select(matrix[rows[i]], columns));
        return part;
    }

    public static double[] select(double[] vector, int[] indices) {
        double[] part = new double[indices.length];
        for (int i = 0; i < part.length; i++) {
            part[i] = vector[indices[i]];
        }
        return part;
    }

    /** Returns left × right. */
    public static double[][] multiply(double[][] left, double[][] right) {
        double[][] product = new double[left.length][columns(right)];
        addProduct(product, left, right);
        return product;
    }

    /** Returns the row vector times the matrix. */
    public static double[] multiply(double[] row, double[][] matrix) {
        double[] product = new double[columns(matrix)];
        addProduct(product, row, matrix);
        return product;
    }

    /** Returns the matrix times the column vector. */
    public static double[] multiply(double[][] matrix, double[] column) {
        double[] product = new double[matrix.length];
        for (int i = 0; i < product.length; i++) {
            product[i] = dot(matrix[i], column);
        }
        return product;
    }

    /**
     * Adds left × right to the target, which must be neither of them. Rows of the left factor may be longer than the right
     * has rows; the rest of them is not read.
     */
    public static void addProduct(double[][] target, double[][] left, double[][] right) {
        Span rows = new Span(0, left.length);
        Span inner = new Span(0, right.length);
        Span columns = new Span(0, columns(right));
        double work = (double) rows.length() * inner.length() * columns.length();
        if (rows.length() <= Cores.ROWS && columns.length() > 2 * Cores.COLUMNS) {
            // Each core then reads only its own part of a wide right factor.
            Cores.share(
                    columns, Cores.COLUMNS, work, part -> RowKernel.accumulate(target, left, rows, right, inner, part));
        } else {
            Cores.share(
                    rows, Cores.ROWS, work, part -> RowKernel.accumulate(target, left, part, right, inner, columns));
        }
    }

    /** Adds row × matrix to the target, which must not be the row. */
    public static void addProduct(double[] target, double[] row, double[][] matrix) {
        RowKernel.accumulate(target, row, matrix, 0, matrix.length, 0);
    }

    /** Adds factor × matrix to the target. */
    public static void addScaled(double[][] target, double factor, double[][] matrix) {
        for (int i = 0; i < target.length; i++) {
            addScaled(target[i], factor, matrix[i]);
        }
    }

    /** Adds factor × vector to the target. */
    public static void addScaled(double[] target, double factor, double[] vector) {
        RowKernel.add(target, factor, vector, 0, target.length);
    }

    /** Multiplies the target by the factor, and returns it. */
    public static double[][] scale(double[][] target, double factor) {
        for (double[] row : target) {
            scale(row, factor);
        }
        return target;
    }

    /** Multiplies the target by the factor, and returns it. */
    public static double[] scale(double[] target, double factor) {
        for (int j = 0; j < target.length; j++) {
            target[j] *= factor;
        }
        return target;
    }

    /** Scales the target so that it adds up to 1, and returns it. */
    public static double[] normalize(double[] target) {
        return scale(target, 1 / sum(target));
    }

    /**
     * Scales each row of the target so that it adds up to 1, and returns it. Repeated squaring would double its error.
     */
    public static double[][] normalizeRows(double[][] target) {
        Arrays.stream(target).forEach(Matrices::normalize);
        return target;
    }

    /** Returns the products entry by entry, as many as the shorter vector has. */
    public static double[] times(double[] left, double[] right) {
        double[] product = new double[Math.min(left.length, right.length)];
        for (int i = 0; i < product.length; i++) {
            product[i] = left[i] * right[i];
        }
        return product;
    }

    public static double max(double[] vector) {
        return Arrays.stream(vector).max().orElseThrow();
    }

    public static double min(double[] vector) {
        return Arrays.stream(vector).min().orElseThrow();
    }

    /** Returns the index of the first of the greatest entries. */
    public static int argmax(double[] vector) {
        return IntStream.range(0, vector.length).reduce(0, (a, b) -> vector[b] > vector[a] ? b : a);
    }

    public static double dot(double[] left, double[] right) {
        return dot(left, right, 0, left.length);
    }

    public static double sum(double[] vector) {
        return sum(vector, 0, vector.length);
    }

    /** Returns, for each index, the sum from it to the end. */
    public static double[] tailSums(double[] vector) {
        double[] sums = vector.clone();
        for (int i = sums.length - 2; i >= 0; i--) {
            sums[i] += sums[i + 1];
        }
        return sums;
    }

    public static double[] rowSums(double[][] matrix) {
        double[] sums = new double[matrix.length];
        Arrays.setAll(sums, i -> sum(matrix[i]));
        return sums;
    }

    /** Keeps four sums, since each addition to a single one would wait for the last. */
    static double dot(double[] left, double[] right, int from, int to) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int j = from;
        for (; j + 4 <= to; j += 4) {
            a += left[j] * right[j];
            b += left[j + 1] * right[j + 1];
            c += left[j + 2] * right[j + 2];
            d += left[j + 3] * right[j + 3];
        }
        for (; j < to; j++) {
            a += left[j] * right[j];
        }
        return (a + b) + (c + d);
    }

    /** Returns the sum of the entries in [from, to). */
    public static double sum(double[] vector, int from, int to) {
        double even = 0;
        double odd = 0;
        int j = from;
        for (; j + 4 <= to; j += 4) {
            even += vector[j] + vector[j + 2];
            odd += vector[j + 1] + vector[j + 3];
        }
        for (; j < to; j++) {
            even += vector[j];
        }
        return even + odd;
    }

    static int columns(double[][] matrix) {
        return matrix.length == 0 ? 0 : matrix[0].length;
    }
}
