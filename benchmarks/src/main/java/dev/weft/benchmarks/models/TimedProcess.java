package dev.weft.benchmarks.models;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.Arrays;

/** A process with a random stream, a state and a count of its events. */
abstract class TimedProcess extends LogicalProcess {
    long events;
    long state;
    private long random;

    TimedProcess(int id) {
        random = Xorshift.seed(id);
    }

    final double uniform() {
        random = Xorshift.next(random);
        return Xorshift.uniform(random);
    }

    final double delay() {
        random = Xorshift.next(random);
        return Xorshift.delay(random);
    }

    /** Counts the running event and does its work. */
    final void work(int rounds) {
        events++;
        state = Xorshift.work(state, Sim.now(), rounds);
    }

    /** Runs the nodes as one simulation, and prints its rate and result. */
    static void measure(TimedProcess[] nodes, double end) {
        measure(new Simulation(), nodes, end);
    }

    static void measure(Simulation simulation, TimedProcess[] nodes, double end) {
        for (TimedProcess node : nodes) {
            simulation.add(node);
        }
        Stopwatch.measure(
                end,
                simulation::runUntil,
                () -> Arrays.stream(nodes).mapToLong(node -> node.events).sum(),
                () -> Arrays.stream(nodes).mapToLong(node -> node.state).reduce(0, Stopwatch::fold));
    }
}
