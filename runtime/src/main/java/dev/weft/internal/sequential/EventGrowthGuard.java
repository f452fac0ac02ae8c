package dev.weft.internal.sequential;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.SimulationState;
import java.util.StringJoiner;

/** Ends a run whose events multiply without bound while there is still memory to say so. */
public final class EventGrowthGuard {
    /** An event with a small action, its share of the queue, and room for the collector to work. */
    public static final int BYTES_PER_EVENT = 192;

    private static final int PROCESSES_NAMED = 3;

    /** The most pending events that the heap is taken to hold. */
    public static final long LIMIT = Math.min(Runtime.getRuntime().maxMemory() / BYTES_PER_EVENT, 1 << 30);

    /** With this many pending events, they are taken to be why the heap ran out. */
    private static final long SUSPECT = LIMIT / 64;

    private EventGrowthGuard() {}

    /** Throws if too many events are pending. */
    public static void check(SimulationState simulation) {
        if (simulation.pendingEvents.size() > LIMIT) {
            throw new IllegalStateException(describe(simulation));
        }
    }

    /** Throws an explanation of {@code error} if pending events are its likely cause, and otherwise returns one. */
    public static String explain(SimulationState simulation, OutOfMemoryError error) {
        simulation.heap.ranOutIn(null);
        ProcessControlBlock culprit = simulation.heap.takeCulprit();
        if (simulation.pendingEvents.size() > Math.max(SUSPECT, 16L * simulation.processes.size())) {
            throw new IllegalStateException(describe(simulation), error);
        }
        String pending = simulation.pendingEvents.size() > 2L * simulation.processes.size()
                ? "; " + simulation.pendingEvents.size() + " events are pending, most of them scheduled "
                        + senders(simulation)
                : "";
        return "the heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB ran out"
                + (culprit == null ? "" : " in an event of " + culprit) + pending
                + ". Keep less, or raise -Xmx (-J-Xmx for weft run)";
    }

    private static String describe(SimulationState simulation) {
        return "events multiply without bound: " + simulation.pendingEvents.size() + " are pending at time "
                + simulation.now
                + ", too many for the heap (raise -Xmx if they are meant to be). Most were scheduled "
                + senders(simulation);
    }

    private static String senders(SimulationState simulation) {
        // The last counts for all late processes.
        int listed = simulation.processes.size();
        long[] sent = new long[listed + 1];
        simulation.pendingEvents.forEach(
                event -> sent[Math.min(listed, event.sender < 0 ? event.target.id : event.sender)]++);
        StringJoiner senders = new StringJoiner(", ");
        for (int named = 0; named < PROCESSES_NAMED; named++) {
            int most = 0;
            for (int id = 0; id < sent.length; id++) {
                most = sent[id] > sent[most] ? id : most;
            }
            if (sent[most] > 0) {
                senders.add(sent[most] + " by "
                        + (most < listed ? simulation.processes.get(most) : "processes that were added in mid-run"));
                sent[most] = 0;
            }
        }
        return senders.toString();
    }
}
