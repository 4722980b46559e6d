package org.statmux.api.trace;

import java.util.Arrays;

/** A growing list of numbers, kept in small blocks so that growth never copies it or doubles its memory. */
final class DoubleList {
    private static final int SHIFT = 14;
    private static final int MASK = (1 << SHIFT) - 1;

    private double[][] blocks = new double[16][];
    private int size;

    int size() {
        return size;
    }

    void clear() {
        size = 0;
    }

    double get(int index) {
        return blocks[index >>> SHIFT][index & MASK];
    }

    void set(int index, double value) {
        blocks[index >>> SHIFT][index & MASK] = value;
    }

    void add(double value) {
        int block = size >>> SHIFT;
        if ((size & MASK) == 0) {
            if (block == blocks.length) {
                blocks = Arrays.copyOf(blocks, 2 * block);
            }
            blocks[block] = new double[MASK + 1];
        }
        set(size++, value);
    }

    /** Sets the value at an index that is at most the size. */
    void put(int index, double value) {
        if (index == size) {
            add(value);
        } else {
            set(index, value);
        }
    }
}
