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

    /** Takes the place of a blackhole, which the compiler no longer knows as one once the agent has guarded it. */
    public long sum;

    @Setup(Level.Iteration)
    public void claim() {
        executions.claim(cells);
    }

    @Benchmark
    public void read() {
        executions.begin();
        sum = executions.read(cells);
    }

    @Benchmark
    public void firstWrite() {
        executions.begin();
        executions.write(cells);
    }

    /** Stays in the execution that has saved the cells. */
    @Benchmark
    public void repeatedWrite() {
        executions.write(cells);
    }

    @Benchmark
    public void arrayElement() {
        executions.begin();
        executions.writeElements(cells);
    }
}
