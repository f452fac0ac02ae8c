package dev.weft.benchmarks.models;

import dev.weft.Sim;

/**
 * Alternates between phases that favour different checkpoint intervals. In a calm one, cheap events rewrite the same
 * objects and stay on their process, so saving is the main cost. In a stormy one, costly events write little and
 * stragglers are frequent, so coasting forward is.
 */
public final class Phases extends TimedProcess {
    private static final int PROCESSES = 32;
    private static final int PHASES = 12;
    private static final int COUNTERS = 256;
    private static final int COSTLY_ROUNDS = 2000;

    private final Phases[] all;
    private final double phaseLength;
    private final Accumulator[] counters = new Accumulator[COUNTERS];

    private Phases(int id, Phases[] all, double phaseLength) {
        super(id);
        this.all = all;
        this.phaseLength = phaseLength;
        for (int i = 0; i < COUNTERS; i++) {
            counters[i] = new Accumulator();
        }
    }

    /** Takes the end time. */
    public static void main(String[] args) {
        double end = Double.parseDouble(args[0]);
        Phases[] all = new Phases[PROCESSES];
        for (int id = 0; id < all.length; id++) {
            all[id] = new Phases(id, all, end / PHASES);
        }
        measure(all, end);
    }

    @Override
    protected void start() {
        schedule(delay(), this::step);
    }

    private void step() {
        if ((int) (Sim.now() / phaseLength) % 2 == 0) {
            calm();
        } else {
            stormy();
        }
    }

    private void calm() {
        work(0);
        long sum = state;
        for (Accumulator counter : counters) {
            counter.value += sum;
            sum ^= counter.value >>> 1;
        }
        state = sum;
        schedule(delay() / 4, this::step);
    }

    private void stormy() {
        work(COSTLY_ROUNDS);
        // Scheduling on another process ends a checkpoint, so only the two outermost processes do it.
        if (id() == 0 || id() == PROCESSES - 1) {
            int offset = 1 + (int) (uniform() * (PROCESSES / 2 - 1));
            Phases victim = all[id() == 0 ? PROCESSES - 1 - offset : offset];
            victim.schedule(0, victim::disturb);
        }
        schedule(delay(), this::step);
    }

    private void disturb() {
        work(0);
    }

    private static final class Accumulator {
        long value;
    }
}
