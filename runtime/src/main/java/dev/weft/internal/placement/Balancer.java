package dev.weft.internal.placement;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.stats.Counters;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;

/**
 * Rebinds processes and groups to workers by their committed time (after Vitali, Pellegrini and Quaglia's load sharing).
 * Each worker keeps a range of ids, so neighbours stay together. A load that moves on faster than the ranges can
 * follow is met with stripes: many ranges for each worker. The coordinator owns it.
 */
public final class Balancer {
    private static final long MIN_PERIOD_NANOS = 20_000_000;
    private static final long MAX_PERIOD_NANOS = 2_000_000_000;
    private static final long FIRST_GROUPING_NANOS = 50_000_000;
    private static final int MIN_RENDEZVOUS = 1024;
    private static final int MIN_SAMPLES = 32;

    /** Pauses for rebinding take at most one part in this many of the time. */
    private static final int PERIODS_PER_COST = 50;

    /** The busiest worker's load, over the mean, from which a rebinding is considered. */
    private static final double IMBALANCE = 1.08;

    private static final double OVERLOAD = 1.25;

    /** So many overloads in a row, each this soon after the rebinding before it, show a load that moves. */
    private static final int CHASES_TO_STRIPE = 2;

    private static final long CHASE_NANOS = 500_000_000;

    private final List<ProcessControlBlock> processes;
    private final WorkerQueues workerQueues;
    private final List<LoadSamples> samples;
    private final List<RendezvousLog> rendezvousLog;
    private final Counters totals;
    private final LongSupplier clock;
    private final Groups groups;
    private final long[] samplesSeen;
    private final int[] recentSamples;
    private double[] loads;
    private Layout layout;
    private long reboundNanos;
    private int chases;
    private long periodNanos = MIN_PERIOD_NANOS;
    private long groupingNanos = FIRST_GROUPING_NANOS;
    private long nextGroupingNanos;
    private int lastBusiest = -1;
    private boolean rebindingDue;
    private boolean groupingDue;

    public Balancer(
            List<ProcessControlBlock> processes,
            WorkerQueues workerQueues,
            List<LoadSamples> samples,
            List<RendezvousLog> rendezvousLog,
            Counters totals,
            LongSupplier clock) {
        this.processes = processes;
        this.clock = clock;
        reboundNanos = clock.getAsLong() - CHASE_NANOS;
        nextGroupingNanos = clock.getAsLong() + FIRST_GROUPING_NANOS;
        this.workerQueues = workerQueues;
        this.samples = samples;
        this.rendezvousLog = rendezvousLog;
        this.totals = totals;
        groups = new Groups(processes);
        samplesSeen = new long[samples.size()];
        recentSamples = new int[samples.size()];
        loads = new double[samples.size()];
        layout = Layout.even(processes.size(), samples.size(), 1);
    }

    /** How long to measure before each call of {@link #review}. */
    public long periodNanos() {
        return periodNanos;
    }

    /** Any thread may ask, for an estimate. */
    public int groups() {
        return groups.count();
    }

    /** Any thread may ask, for an estimate. */
    public int groupedProcesses() {
        return groups.members;
    }

    /** Drops the samples so far. */
    public void forget() {
        Arrays.setAll(samplesSeen, worker -> samples.get(worker).added());
        lastBusiest = -1;
    }

    /**
     * Takes what each worker did since the last call, while the workers run. Its clock overstates the load of one that
     * lost its core, and its samples are noisy, so only an imbalance that both show counts.
     *
     * @param usefulNanos the time spent on committed events
     * @return whether they should pause for {@link #adjust}
     */
    public boolean review(double[] usefulNanos, long[] committed) {
        double[] sampledNanos = new double[committed.length];
        int sampled = 0;
        long met = 0;
        for (int worker = 0; worker < committed.length; worker++) {
            long added = samples.get(worker).added();
            recentSamples[worker] = (int) Math.min(Integer.MAX_VALUE, added - samplesSeen[worker]);
            samplesSeen[worker] = added;
            sampledNanos[worker] = committed[worker] * samples.get(worker).mean(recentSamples[worker]);
            sampled += recentSamples[worker];
            met += rendezvousLog.get(worker).count();
        }
        int busiest = 0;
        for (int worker = 0; worker < committed.length; worker++) {
            busiest = usefulNanos[worker] > usefulNanos[busiest] ? worker : busiest;
        }
        loads = excess(sampledNanos, busiest) < excess(usefulNanos, busiest) ? sampledNanos : usefulNanos;
        double excess = excess(loads, busiest);
        workerQueues.overloaded(excess > OVERLOAD ? busiest : -1);
        // Twice in a row, or it may only be that a collection or the compiler took a core.
        rebindingDue = excess > IMBALANCE && busiest == lastBusiest && sampled >= MIN_SAMPLES;
        lastBusiest = excess > IMBALANCE && !rebindingDue ? busiest : -1;
        if (sampled < MIN_SAMPLES) {
            periodNanos = Math.min(MAX_PERIOD_NANOS, 2 * periodNanos);
        }
        groupingDue = clock.getAsLong() >= nextGroupingNanos && (met >= MIN_RENDEZVOUS || groups.count() > 0);
        return rebindingDue || groupingDue;
    }

    private static double excess(double[] loads, int worker) {
        return loads[worker] * loads.length / Arrays.stream(loads).sum();
    }

    /** Does what the last review asked for. The workers must be paused. */
    public void adjust() {
        long startNanos = clock.getAsLong();
        boolean regrouped = groupingDue && regroup();
        if (regrouped || rebindingDue) {
            LoadMap map = measure();
            Layout next = propose(map, startNanos);
            boolean better = map.peak(next) * (1 + (IMBALANCE - 1) / 2) < map.peak(layout);
            if (better || regrouped) {
                bind(better ? next : layout);
            }
            reboundNanos = better ? startNanos : reboundNanos;
            long least = Math.max(MIN_PERIOD_NANOS, PERIODS_PER_COST / 2 * (clock.getAsLong() - startNanos));
            periodNanos = Math.min(MAX_PERIOD_NANOS, better ? least : Math.max(least, periodNanos + periodNanos / 2));
        }
        rebindingDue = false;
        groupingDue = false;
    }

    private Layout propose(LoadMap map, long nowNanos) {
        Layout cut = map.cut(processes.size(), layout.workers());
        boolean overloaded = map.peak(layout) > OVERLOAD * map.peak(cut);
        chases = nowNanos - reboundNanos >= CHASE_NANOS ? 0 : overloaded ? chases + 1 : chases;
        boolean striped = layout.ends().length > layout.workers();
        return chases >= CHASES_TO_STRIPE || (striped && !overloaded)
                ? map.stripes(processes.size(), layout.workers())
                : cut;
    }

    private boolean regroup() {
        long startNanos = clock.getAsLong();
        boolean changed = groups.regroup(rendezvousLog, layout.workers());
        totals.add(Counter.REGROUPINGS, changed ? 1 : 0);
        long endNanos = clock.getAsLong();
        groupingNanos = changed ? groupingNanos : Math.min(MAX_PERIOD_NANOS, 2 * groupingNanos);
        nextGroupingNanos = endNanos + Math.max(groupingNanos, PERIODS_PER_COST * (endNanos - startNanos));
        return changed;
    }

    /** The samples say how a worker's time was divided, and its clock how much there was. */
    private LoadMap measure() {
        LoadMap map = new LoadMap();
        for (int worker = 0; worker < loads.length; worker++) {
            LoadSamples ofWorker = samples.get(worker);
            int count = Math.min(ofWorker.size(), recentSamples[worker]);
            double sum = count * ofWorker.mean(count);
            for (int age = 0; age < count && sum > 0; age++) {
                int slot = ofWorker.slot(age);
                // A late process stays where it is.
                if (ofWorker.processes[slot] < processes.size()) {
                    map.add(groups.anchorOf(ofWorker.processes[slot]), loads[worker] * ofWorker.nanos[slot] / sum);
                }
            }
        }
        return map;
    }

    /** Spreads the processes over another number of workers. They must be paused. */
    public void resize(int workers) {
        groups.replace(List.of());
        bind(measure().cut(processes.size(), workers));
        loads = new double[workers];
    }

    /** Gives each of so many workers an equal share of some processes, which are in the order of their ids. The others have no events. */
    public void spread(List<ProcessControlBlock> own, int workers) {
        int[] ends = new int[workers];
        for (int worker = 1; worker < workers; worker++) {
            ends[worker - 1] = own.get((int) (((long) worker * own.size() + workers - 1) / workers)).id;
        }
        ends[workers - 1] = processes.size();
        layout = new Layout(ends, workers);
        workerQueues.use(workers);
        processes.forEach(process -> workerQueues.bind(process, layout.workerOf(process.id)));
        workerQueues.redistribute();
        loads = new double[workers];
        rebindingDue = false;
    }

    private void bind(Layout next) {
        boolean resized = next.workers() != layout.workers();
        boolean moved = false;
        for (ProcessControlBlock process : processes) {
            int worker = next.workerOf(groups.anchorOf(process.id));
            // One that roams finds its own way.
            if (worker != process.worker && (!process.roams || resized)) {
                workerQueues.bind(process, worker);
                moved = true;
            }
        }
        layout = next;
        workerQueues.use(next.workers());
        if (moved || resized) {
            workerQueues.redistribute();
            totals.increment(Counter.REBINDINGS);
        }
    }

    /** Regroups from whatever was met, or else at random, and cuts at random, for a stressed run. */
    public void scramble(RandomGenerator random, boolean grouping) {
        if (grouping && processes.size() >= 2 * layout.workers()) {
            int first = random.nextInt(processes.size() - 1);
            boolean changed = random.nextBoolean()
                    ? groups.regroup(rendezvousLog, layout.workers())
                    : groups.replace(List.of(new int[] {first, random.nextInt(first + 1, processes.size())}));
            totals.add(Counter.REGROUPINGS, changed ? 1 : 0);
        }
        int[] cut = Layout.even(processes.size(), layout.workers(), 1 + random.nextInt(2))
                .ends();
        for (int worker = 0; worker < cut.length - 1; worker++) {
            int width = cut[worker] - (worker == 0 ? 0 : cut[worker - 1]);
            cut[worker] -= random.nextInt(1 + width / 2);
        }
        bind(new Layout(cut, layout.workers()));
    }
}
