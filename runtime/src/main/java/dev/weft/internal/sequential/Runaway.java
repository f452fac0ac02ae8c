package dev.weft.internal.sequential;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.Timeline;
import java.util.StringJoiner;

/** Ends a run whose events multiply without bound while there is still memory to say so. */
public final class Runaway {
    /** An event with a small action, its share of the queue, and room for the collector to work. */
    public static final int BYTES_PER_EVENT = 192;

    private static final int PROCESSES_NAMED = 3;

    /** The most pending events that the heap is taken to hold. */
    public static final long LIMIT = Math.min(Runtime.getRuntime().maxMemory() / BYTES_PER_EVENT, 1 << 30);

    /** With this many pending events, they are taken to be why the heap ran out. */
    private static final long SUSPECT = LIMIT / 64;

    private Runaway() {}

    /** Throws if too many events are pending. */
    public static void check(Timeline timeline) {
        if (timeline.agenda.size() > LIMIT) {
            throw new IllegalStateException(describe(timeline));
        }
    }

    /** Throws an explanation of {@code error} if pending events are its likely cause, and otherwise returns one. */
    public static String explain(Timeline timeline, OutOfMemoryError error) {
        timeline.heap.ranOutIn(null);
        ProcessControlBlock culprit = timeline.heap.takeCulprit();
        if (timeline.agenda.size() > Math.max(SUSPECT, 16L * timeline.processes.size())) {
            throw new IllegalStateException(describe(timeline), error);
        }
        String pending = timeline.agenda.size() > 2L * timeline.processes.size()
                ? "; " + timeline.agenda.size() + " events are pending, most of them scheduled " + senders(timeline)
                : "";
        return "the heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB ran out"
                + (culprit == null ? "" : " in an event of " + culprit) + pending
                + ". Keep less, or raise -Xmx (-J-Xmx for weft run)";
    }

    private static String describe(Timeline timeline) {
        return "events multiply without bound: " + timeline.agenda.size() + " are pending at time " + timeline.now
                + ", too many for the heap (raise -Xmx if they are meant to be). Most were scheduled "
                + senders(timeline);
    }

    private static String senders(Timeline timeline) {
        long[] sent = new long[timeline.processes.size()];
        timeline.agenda.forEach(event -> sent[event.sender < 0 ? event.target.id : event.sender]++);
        StringJoiner senders = new StringJoiner(", ");
        for (int named = 0; named < PROCESSES_NAMED; named++) {
            int most = 0;
            for (int id = 0; id < sent.length; id++) {
                most = sent[id] > sent[most] ? id : most;
            }
            if (sent[most] > 0) {
                senders.add(sent[most] + " by " + timeline.processes.get(most));
                sent[most] = 0;
            }
        }
        return senders.toString();
    }
}
