package dev.weft.benchmarks.models;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Like {@link Advised}, for the advice that concerns a whole run and no one line. The arguments are the fault, whether the advice is
 * followed, and the end time.
 */
public final class AdvisedRun extends LogicalProcess {
    private static final int CHAINS = 1024;
    private static final int WORK = 1000;
    private static final int LONG_EVENT = 20_000;
    private static final int CELLS = 256;
    private static final int LARGE_BYTES = 40 << 20;
    private static final int PIECES = 1024;
    private static final PrintStream TRACE =
            new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);

    /** What holds the model back. */
    public enum Fault {
        NONE,
        COMPUTING_EFFECT,
        ONE_PROCESS,
        THREE_PROCESSES,
        LONG_EVENTS,
        SHORT_RUNS,
        THREAD,
        SMALL_OBJECTS,
        LARGE_EVENTS
    }

    private static final class Cell {
        long value;
    }

    private final Fault fault;
    private final boolean followed;
    private final Cell[] cells = new Cell[CELLS];
    private final long[] values = new long[CELLS];
    private int chains;
    private long word = 1;

    private AdvisedRun(Fault fault, boolean followed) {
        this.fault = fault;
        this.followed = followed;
        Arrays.setAll(cells, index -> new Cell());
    }

    @Override
    protected void start() {
        if (fault == Fault.THREAD && !followed && id() == 0) {
            new Thread(() -> {}).start();
        }
        for (int chain = 0; chain < chains; chain++) {
            turn();
        }
    }

    private void turn() {
        if (fault == Fault.COMPUTING_EFFECT) {
            long value = followed ? Xorshift.work(word++, 0, WORK) : word++;
            int work = followed ? 0 : WORK;
            Sim.onCommit(() -> TRACE.write((int) Xorshift.work(value, 0, work)));
        } else if (fault == Fault.SMALL_OBJECTS) {
            changeCells();
        } else {
            compute(1);
        }
        if (fault == Fault.LONG_EVENTS && Sim.random().nextInt(LONG_EVENT) == 0) {
            computeLong(LONG_EVENT);
        } else if (fault == Fault.LARGE_EVENTS && Sim.random().nextInt(LONG_EVENT) == 0) {
            allocate(followed ? PIECES : 1);
        }
        schedule(0.1 + Sim.random().nextExponential(), this::turn);
    }

    private void compute(int turns) {
        word = Xorshift.work(word + id(), 0, turns * WORK);
    }

    private void computeLong(int turns) {
        int part = followed ? Math.min(turns, 10) : turns;
        compute(part);
        if (part < turns) {
            schedule(0.1, () -> computeLong(turns - part));
        }
    }

    private void allocate(int pieces) {
        for (int piece = 0; piece < pieces; piece++) {
            schedule(0.1 * piece, () -> word += Arrays.hashCode(new long[LARGE_BYTES / Long.BYTES / pieces]));
        }
    }

    private void changeCells() {
        long step = word++;
        if (followed) {
            for (int i = 0; i < CELLS; i++) {
                values[i] += step;
            }
        } else {
            for (Cell cell : cells) {
                cell.value = cell.value + step;
            }
        }
    }

    public static void main(String[] args) {
        Fault fault = Fault.valueOf(args[0]);
        boolean followed = Boolean.parseBoolean(args[1]);
        double end = Double.parseDouble(args[2]);
        int processes =
                followed ? CHAINS : fault == Fault.ONE_PROCESS ? 1 : fault == Fault.THREE_PROCESSES ? 3 : CHAINS;
        Simulation simulation = new Simulation();
        for (int id = 0; id < processes; id++) {
            simulation.add(new AdvisedRun(fault, followed)).chains = (CHAINS + id) / processes;
        }
        simulation.runUntil(end / 3);
        long startNanos = System.nanoTime();
        for (double time = end / 3; fault == Fault.SHORT_RUNS && !followed && time < end; time += 0.25) {
            simulation.runUntil(time);
        }
        simulation.runUntil(end);
        System.out.println(
                "events-per-second " + CHAINS * (2 * end / 3 / 1.1) * 1e9 / (double) (System.nanoTime() - startNanos));
    }
}
