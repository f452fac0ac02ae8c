package dev.weft.internal.stats;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A small sample of the rendezvous, by their class and line, so that a run with no report can name the commonest. Any thread may use it. */
public final class RendezvousSites {
    /** A walk of the stack takes tens of microseconds, so a worker samples one rendezvous in so many, and only so often. */
    public static final int GAP = 61;

    public static final int MOST_SAMPLES = 64;

    private final Map<String, Integer> counts = new HashMap<>();

    public synchronized void add(String type, String where) {
        counts.merge("a " + type + " of another process, at " + where, 1, Integer::sum);
    }

    /** Completes "events use ...", or is null if there were none. */
    public synchronized @Nullable String commonest() {
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(null);
    }
}
