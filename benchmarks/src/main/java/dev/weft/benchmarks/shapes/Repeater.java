package dev.weft.benchmarks.shapes;

import dev.weft.LogicalProcess;

/** A process that runs one shape of code on its own state, once in each unit of time. */
public final class Repeater extends LogicalProcess {
    private final Shape shape;
    private final Workload workload = new Workload();
    private long checksum;

    public Repeater(Shape shape) {
        this.shape = shape;
    }

    @Override
    protected void start() {
        checksum = 31 * checksum + workload.run(shape);
        schedule(1, this::start);
    }
}
