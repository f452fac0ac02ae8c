package dev.weft.benchmarks.models;

import dev.weft.Sim;

/** A ring of processes. An eighth of it has nine tenths of the events, and that part goes round three times. */
public final class HotSpot extends TimedProcess {
    private static final int PROCESSES = 1024;
    private static final int HOT_PROCESSES = PROCESSES / 8;
    private static final int HOT_RATE = 64;
    private static final int LAPS = 3;
    private static final int ROUNDS = 1000;
    private static final double TO_NEIGHBOUR = 0.1;

    private final HotSpot[] ring;
    private final double idsPerTime;

    private HotSpot(int id, HotSpot[] ring, double idsPerTime) {
        super(id);
        this.ring = ring;
        this.idsPerTime = idsPerTime;
    }

    /** Takes the end time. */
    public static void main(String[] args) {
        double end = Double.parseDouble(args[0]);
        HotSpot[] ring = new HotSpot[PROCESSES];
        for (int id = 0; id < ring.length; id++) {
            ring[id] = new HotSpot(id, ring, LAPS * PROCESSES / end);
        }
        measure(ring, end);
    }

    @Override
    protected void start() {
        schedule(delay(), this::tick);
    }

    private void tick() {
        work(ROUNDS);
        if (uniform() < TO_NEIGHBOUR) {
            HotSpot neighbour = ring[Math.floorMod(id() + (uniform() < 0.5 ? -1 : 1), PROCESSES)];
            neighbour.schedule(delay(), neighbour::receive);
        }
        boolean hot = Math.floorMod(id() - (int) (Sim.now() * idsPerTime), PROCESSES) < HOT_PROCESSES;
        schedule(hot ? delay() / HOT_RATE : delay(), this::tick);
    }

    private void receive() {
        work(ROUNDS);
    }
}
