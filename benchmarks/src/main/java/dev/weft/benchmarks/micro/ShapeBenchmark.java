package dev.weft.benchmarks.micro;

import dev.weft.Simulation;
import dev.weft.benchmarks.shapes.Repeater;
import dev.weft.benchmarks.shapes.Shape;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The time of one operation of each {@link Shape}, in the events of a real simulation. It includes a share of the event's
 * own cost and of the run's, which the many operations in each keep small.
 */
@State(Scope.Thread)
public class ShapeBenchmark {
    private static final int PROCESSES = 4;
    private static final int EVENTS_PER_PROCESS = 4096;

    @Param
    public Shape shape = Shape.FIELD;

    private final Simulation simulation = new Simulation();
    private long end;

    @Setup
    public void populate() {
        for (int i = 0; i < PROCESSES; i++) {
            simulation.add(new Repeater(shape));
        }
    }

    @Benchmark
    @OperationsPerInvocation(PROCESSES * EVENTS_PER_PROCESS * Shape.OPERATIONS)
    public void events() {
        end += EVENTS_PER_PROCESS;
        simulation.runUntil((double) end);
    }
}
