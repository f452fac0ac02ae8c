package dev.weft.benchmarks.micro;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The time of one access. Run with the agent it includes the barrier, and without it is that of plain code. */
@State(Scope.Thread)
@OperationsPerInvocation(Cells.COUNT)
public class BarrierBenchmark {
    private final Cells cells = new Cells();
    private final Executions executions = new Executions();

    @Setup(Level.Iteration)
    public void claim() {
        executions.claim(cells);
    }

    @Benchmark
    public long read() {
        executions.begin();
        return cells.read();
    }

    @Benchmark
    public void firstWrite() {
        executions.begin();
        cells.write();
    }

    /** Stays in the execution that has saved the cells. */
    @Benchmark
    public void repeatedWrite() {
        cells.write();
    }

    @Benchmark
    public void arrayElement() {
        executions.begin();
        cells.writeElements();
    }
}
