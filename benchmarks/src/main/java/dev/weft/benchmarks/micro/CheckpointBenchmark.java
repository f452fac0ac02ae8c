package dev.weft.benchmarks.micro;

import dev.weft.internal.state.FullCheckpoint;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The time to save or restore one small object. Needs the agent. */
@State(Scope.Thread)
@OperationsPerInvocation(Cells.COUNT)
public class CheckpointBenchmark {
    private final Cells cells = new Cells();
    private final Executions executions = new Executions();
    private final FullCheckpoint walker = new FullCheckpoint();

    @Setup(Level.Iteration)
    public void claim() {
        executions.claim(cells);
        fullSave();
        if (executions.log.work() < Cells.COUNT) {
            throw new IllegalStateException("the full checkpoint missed the cells");
        }
        incrementalSave();
    }

    @Benchmark
    public void incrementalSave() {
        executions.begin();
        executions.write(cells);
    }

    @Benchmark
    public void fullSave() {
        walker.take(cells, executions.begin(), Long.MAX_VALUE);
    }

    /** Undoes the set-up's incremental save, whose entries stay in the log. */
    @Benchmark
    public void restore() {
        executions.log.undo(0, executions.log.position());
    }
}
