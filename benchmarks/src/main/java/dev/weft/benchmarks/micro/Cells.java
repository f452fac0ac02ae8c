package dev.weft.benchmarks.micro;

/** A process's state. It is the only class of this package that the agent weaves. */
public final class Cells {
    static final int COUNT = 1024;

    private final Cell[] cells = new Cell[COUNT];
    private final long[] elements = new long[COUNT];

    Cells() {
        for (int i = 0; i < COUNT; i++) {
            cells[i] = new Cell();
        }
    }

    long read() {
        long sum = 0;
        for (Cell cell : cells) {
            sum += cell.value;
        }
        return sum;
    }

    void write() {
        for (Cell cell : cells) {
            cell.value++;
        }
    }

    void writeElements() {
        for (int i = 0; i < COUNT; i++) {
            elements[i]++;
        }
    }

    private static final class Cell {
        long value;
    }
}
