package dev.weft.benchmarks.micro;

/** A process's state. It is the only class of this package that the agent weaves. */
public final class Cells {
    static final int COUNT = 1024;

    private final FieldHolder[] cells = new FieldHolder[COUNT];
    private final long[] elements = new long[COUNT];

    Cells() {
        for (int i = 0; i < COUNT; i++) {
            cells[i] = new FieldHolder();
        }
    }

    long read() {
        long sum = 0;
        for (FieldHolder cell : cells) {
            sum += cell.value;
        }
        return sum;
    }

    void write() {
        for (FieldHolder cell : cells) {
            cell.value++;
        }
    }

    void writeElements() {
        for (int i = 0; i < COUNT; i++) {
            elements[i]++;
        }
    }

    private static final class FieldHolder {
        long value;
    }
}
