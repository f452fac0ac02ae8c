package dev.weft.internal.monitor.profile;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.stats.ProgressSnapshot;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that has been measured of a simulation.
 *
 * @param cores the cores that the run was allowed and the machine has
 * @param workers empty if none has run
 * @param speculative the samples of all workers
 * @param alone the samples of the calling thread
 * @param processNanos the estimated time of each process's events, undone ones included; so is the count
 * @param moments at least two, from the start to now
 */
@SuppressWarnings("ArrayRecordComponent")
public record ProfileSnapshot(
        int cores,
        long runs,
        long collectionNanos,
        WallTimeAccounts accounts,
        List<WorkerTimes> workers,
        Samples speculative,
        Samples alone,
        List<ProcessControlBlock> processes,
        double[] processNanos,
        double[] processEvents,
        List<ChartPoint> moments) {

    public ChartPoint last() {
        return moments.get(moments.size() - 1);
    }

    public ProgressSnapshot totals() {
        return last().reading();
    }

    /** Returns a process's share of the time of all executions. */
    public double shareOf(ProcessControlBlock process) {
        return processNanos[process.id] / (speculative.eventNanos + alone.eventNanos);
    }

    /** Returns how many processes have been added, late ones included. */
    public int population() {
        return processes.isEmpty() ? 0 : processes.get(0).simulation.population;
    }

    /** Returns the process that is more than a worker's share of the load by itself, if there is one. */
    public @Nullable ProcessControlBlock bottleneck() {
        List<ProcessControlBlock> busiest = busiest(1);
        return !busiest.isEmpty() && shareOf(busiest.get(0)) * workers.size() > 1 ? busiest.get(0) : null;
    }

    /** Returns the processes whose events took the most time, in that order. */
    public List<ProcessControlBlock> busiest(int most) {
        List<ProcessControlBlock> busiest = new ArrayList<>();
        double least = 0;
        for (int id = 0; id < processNanos.length; id++) {
            if (processNanos[id] > least) {
                int place = busiest.size();
                while (place > 0 && processNanos[busiest.get(place - 1).id] < processNanos[id]) {
                    place--;
                }
                busiest.add(place, processes.get(id));
                if (busiest.size() > most) {
                    busiest.remove(most);
                    least = processNanos[busiest.get(most - 1).id];
                }
            }
        }
        return busiest;
    }

    public long wallNanos() {
        return last().wallNanos();
    }
}
