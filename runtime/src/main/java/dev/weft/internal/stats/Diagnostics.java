package dev.weft.internal.stats;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** What a modeller should know about a simulation's runs. Any thread may add to it. */
public final class Diagnostics {
    public final OneThreadEvents oneThread = new OneThreadEvents();

    public final RendezvousSites rendezvous = new RendezvousSites();
    private final Map<SlowPath, Long> slowPaths = new LinkedHashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private int notesTold;
    private boolean topCauseNamed;
    private volatile boolean clockRead;
    private volatile boolean saltedOrderRead;
    private volatile boolean threadsStarted;

    /** Counts an event that ran alone. */
    public synchronized void ranAlone(SlowPath path) {
        slowPaths.merge(path, 1L, Long::sum);
    }

    public synchronized void note(String note) {
        notes.add(note);
    }

    /** Notes what holds the workers back most, unless something has been named already. */
    public synchronized void topCause(String note) {
        if (!topCauseNamed) {
            topCauseNamed = true;
            note(note);
        }
    }

    public void clockRead(Supplier<String> line) {
        if (!clockRead) {
            clockRead = true;
            note("an event reads the wall clock at " + line.get()
                    + "; whatever depends on that differs from run to run");
        }
    }

    public void saltedOrderRead(Supplier<String> line) {
        if (!saltedOrderRead) {
            saltedOrderRead = true;
            note("an event goes through a Set.of or Map.of at " + line.get()
                    + "; the JVM gives those another order in each run");
        }
    }

    public void threadsStarted(String cause, Supplier<String> line) {
        if (!threadsStarted) {
            threadsStarted = true;
            note("events run one at a time from now on, because one " + cause + " at " + line.get()
                    + ", and threads of the model must not see speculative state");
        }
    }

    /** Whether an event has handed work to other threads. */
    public boolean threadsStarted() {
        return threadsStarted;
    }

    /** Returns the slow paths with their counts, worst first. */
    public synchronized List<Map.Entry<SlowPath, Long>> slowPaths() {
        List<Map.Entry<SlowPath, Long>> sorted = new ArrayList<>(new LinkedHashMap<>(slowPaths).entrySet());
        sorted.sort((a, b) -> Long.compare(b.getValue(), a.getValue()));
        return sorted;
    }

    public synchronized List<String> notes() {
        return List.copyOf(notes);
    }

    /** Prints the notes that are new on standard error. */
    public void tell() {
        List<String> fresh;
        synchronized (this) {
            fresh = notes().subList(notesTold, notes.size());
            notesTold = notes.size();
        }
        for (String note : fresh) {
            System.err.println("weft: " + note);
        }
    }
}
