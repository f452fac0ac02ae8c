package dev.weft.internal.monitor.estimate;

import java.util.Arrays;
import java.util.function.ObjDoubleConsumer;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.LongArrayList;

/**
 * Critical path analysis on the fly (after Berry and Jefferson, 1985). It takes events in their order and works out when each would finish
 * on several numbers of workers, each of which is one lane. An event waits for its worker, for the event that sent it, and for the last
 * events to use the processes that it uses. Workers have ranges of ids of equal load, as the kernel's have. The last lane has a worker for
 * each process and costs nothing, so its length is the critical path.
 */
final class Schedules {
    static final int[] WORKERS = {2, 8, 64};
    static final int LANES = WORKERS.length + 1;
    static final int UNLIMITED = WORKERS.length;

    /** The lane whose waits are blamed on lines. */
    static final int WIDEST = WORKERS.length - 1;

    /** What the cache lines of an event from another core cost, and those of another worker's process. */
    static final double MESSAGE_NANOS = 120;

    static final double HAND_OVER_NANOS = 900;

    /** The mean wait for the exchange that takes a message to another worker, and the wait of what is handed over at once. */
    static final double BATCH_NANOS = 30_000;

    static final double PROMPT_NANOS = 1000;

    private static final double FADING = 0.75;
    private static final int LEAST_EVENTS_PER_CUT = 1 << 14;
    private static final int EVENTS_PER_PROCESS_AND_CUT = 8;

    /** By site, how long the workers of the widest lane have waited for it. */
    private double[] waits = new double[0];

    private final int listed;
    private final double[] finishes;
    private final int[] visitorSites;
    private final double[] loads;
    private final byte[] placement;
    private final double[][] free = new double[WORKERS.length][];
    private final double[] spans = new double[LANES];
    private final FinishTimes messages = new FinishTimes(LANES);
    private final FinishTimes unlisted = new FinishTimes(LANES);

    /** In each lane, the end of the last pause, before which nothing starts. */
    private final double[] floors = new double[LANES];

    private long untilCut;

    // Of the next event.
    private final LongArrayList guests = new LongArrayList();
    private final IntArrayList guestSites = new IntArrayList();
    private final LongArrayList sent = new LongArrayList();
    private final IntArrayList sentSites = new IntArrayList();
    private final double[] finish = new double[LANES];

    /** @param listed the number of processes that were added before the first run */
    Schedules(int listed) {
        this.listed = listed;
        finishes = new double[listed * LANES];
        visitorSites = new int[listed];
        loads = new double[listed];
        placement = new byte[listed * WORKERS.length];
        Arrays.setAll(free, lane -> new double[WORKERS[lane]]);
        cut();
    }

    /** Makes room for so many pending events. */
    void reserve(long pending) {
        messages.reserve(pending);
    }

    /** Says that the next event uses a domain: a process by its id, or any other by a negative number. */
    void meets(long domain, int site) {
        guests.addLong(domain);
        guestSites.addInt(site);
    }

    /** Says that the next event sends one to another process. */
    void sends(long message, int site) {
        sent.addLong(message | 1);
        sentSites.addInt(site);
    }

    /**
     * Takes an event.
     *
     * @param sender the process that has sent it, or -1 if no other has
     * @param instant whether it was sent with no delay
     */
    void event(int process, int sender, long message, boolean instant, double nanos) {
        int slot = sender < 0 ? -1 : messages.find(message | 1);
        for (int lane = 0; lane < LANES; lane++) {
            place(lane, process, sender, slot, instant ? PROMPT_NANOS : BATCH_NANOS, nanos);
        }
        if (slot >= 0) {
            messages.remove(slot);
        }
        used(process, -1);
        for (int i = 0; i < guests.size(); i++) {
            used(guests.getLong(i), guestSites.getInt(i));
        }
        for (int i = 0; i < sent.size(); i++) {
            messages.put(sent.getLong(i), sentSites.getInt(i), finish);
        }
        guests.clear();
        guestSites.clear();
        sent.clear();
        sentSites.clear();
        if (process < listed) {
            loads[process] += nanos;
        }
        if (--untilCut == 0) {
            cut();
        }
    }

    private void place(int lane, int process, int sender, int message, double latency, double nanos) {
        boolean limited = lane != UNLIMITED;
        int worker = workerOf(lane, process);
        double idleFrom = Math.max(floors[lane], limited ? free[lane][worker] : 0);
        double start = Math.max(idleFrom, finishOf(process, lane));
        int blamed = start > idleFrom ? visitorSite(process) : -1;
        double cost = nanos;
        boolean remote = limited && sender >= 0 && workerOf(lane, sender) != worker;
        cost += remote ? MESSAGE_NANOS : 0;
        double arrival = message < 0 ? 0 : messages.time(message, lane) + (remote ? latency : 0);
        if (arrival > start) {
            start = arrival;
            blamed = messages.site(message);
        }
        for (int i = 0; i < guests.size(); i++) {
            long guest = guests.getLong(i);
            remote = limited && guest >= 0 && workerOf(lane, (int) guest) != worker;
            cost += remote ? HAND_OVER_NANOS : 0;
            double released = finishOf(guest, lane) + (remote ? PROMPT_NANOS : 0);
            if (released > start) {
                start = released;
                blamed = guestSites.getInt(i);
            }
        }
        finish[lane] = start + cost;
        spans[lane] = Math.max(spans[lane], finish[lane]);
        if (limited) {
            free[lane][worker] = finish[lane];
        }
        if (lane == WIDEST && blamed >= 0) {
            blame(blamed, start - idleFrom);
        }
    }

    /** Returns the site of the last rendezvous with a process. One that is ahead of its own worker waits for that visitor. */
    private int visitorSite(int process) {
        if (process < listed) {
            return visitorSites[process];
        }
        int slot = unlisted.find(2L * process + 1);
        return slot < 0 ? -1 : unlisted.site(slot);
    }

    private void blame(int site, double nanos) {
        if (site >= waits.length) {
            waits = Arrays.copyOf(waits, 2 * site + 1);
        }
        waits[site] += nanos;
    }

    private int workerOf(int lane, int process) {
        return lane == UNLIMITED
                ? process
                : process < listed ? placement[process * WORKERS.length + lane] : process % WORKERS[lane];
    }

    private double finishOf(long domain, int lane) {
        if (domain >= 0 && domain < listed) {
            return finishes[(int) domain * LANES + lane];
        }
        int slot = unlisted.find(2 * domain + 1);
        return slot < 0 ? 0 : unlisted.time(slot, lane);
    }

    private void used(long domain, int site) {
        if (domain >= 0 && domain < listed) {
            System.arraycopy(finish, 0, finishes, (int) domain * LANES, LANES);
            visitorSites[(int) domain] = site;
        } else {
            unlisted.put(2 * domain + 1, site, finish);
        }
    }

    /** Gives each worker a range of the load so far, in which older events count for less. */
    private void cut() {
        double total = Arrays.stream(loads).sum();
        double before = 0;

        for (int process = 0; process < listed; process++) {
            double share = total == 0 ? 1.0 / listed : loads[process] / total;
            for (int lane = 0; lane < WORKERS.length; lane++) {
                placement[process * WORKERS.length + lane] =
                        (byte) Math.min(WORKERS[lane] - 1, (int) ((before + share / 2) * WORKERS[lane]));
            }
            before += share;
            loads[process] *= FADING;
        }
        untilCut = Math.max(LEAST_EVENTS_PER_CUT, (long) EVENTS_PER_PROCESS_AND_CUT * listed);
    }

    /** Makes all workers wait for each other. */
    void pause() {
        System.arraycopy(spans, 0, floors, 0, LANES);
    }

    /** Returns when the last event so far finishes, with no time for the pauses themselves. */
    double span(int lane) {
        return spans[lane];
    }

    /** Hands over the waits for each site since the last call. */
    void takeWaits(ObjDoubleConsumer<Integer> taker) {
        for (int site = 0; site < waits.length; site++) {
            if (waits[site] > 0) {
                taker.accept(site, waits[site]);
                waits[site] = 0;
            }
        }
    }
}
