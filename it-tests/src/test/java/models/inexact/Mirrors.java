package models.inexact;

import dev.weft.Approximation;
import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Non-core state that only repeats the core, so that a rebuild is exact and any rebuild that is missed shows. With the
 * argument {@code forgetful} the callback does nothing.
 */
public final class Mirrors extends LogicalProcess {
    private final List<Mirrors> all;
    private final boolean forgetful;
    private final long[] cells = new long[40];
    private Copy copy = new Copy();
    private final Copy spare = new Copy();
    private long core;
    private long errors;

    private static final class Copy {
        long value;
    }

    private Mirrors(List<Mirrors> all, boolean forgetful) {
        this.all = all;
        this.forgetful = forgetful;
    }

    @Override
    protected void start() {
        Approximation.nonCore(cells);
        Approximation.nonCore(copy);
        step();
    }

    private void step() {
        errors += check();
        Mirrors other = all.get(Sim.random().nextInt(all.size()));
        switch (Sim.random().nextInt(40)) {
            case 0, 1, 2 -> Approximation.begin(this::rebuild);
            case 3 -> Approximation.end();
            case 4 -> Approximation.core(Sim.random().nextBoolean() ? cells : spare);
            case 5, 6, 7 -> Approximation.nonCore(Sim.random().nextBoolean() ? cells : spare);
            case 8, 9, 10 -> errors += other.check();
            case 11 -> other.add(1);
            case 12, 13 -> giveCopyTo(all.get((id() + 5) % all.size()));
            default -> {}
        }
        add(Sim.random().nextInt(100));
        other.schedule(Sim.random().nextExponential(), other::step);
    }

    /** The old copy leaves for a process whose callback knows nothing of it. */
    private void giveCopyTo(Mirrors other) {
        Copy leaving = copy;
        long expected = core;
        copy = new Copy();
        copy.value = core;
        Approximation.nonCore(copy);
        other.schedule(0.5, () -> other.errors += leaving.value++ == expected ? 0 : 1);
    }

    private void add(int amount) {
        core += amount;
        copy.value += amount;
        spare.value += amount;
        cells[amount % cells.length] += amount;
    }

    private int check() {
        return copy.value == core && spare.value == core && Arrays.stream(cells).sum() == core ? 0 : 1;
    }

    private void rebuild() {
        if (!forgetful) {
            copy.value = core;
            spare.value = core;
            Arrays.fill(cells, 0);
            cells[Sim.random().nextInt(cells.length)] = core;
        }
    }

    public static void main(String[] args) {
        Simulation simulation = new Simulation();
        List<Mirrors> all = new ArrayList<>();
        for (int i = 0; i < 16; i++) {
            all.add(simulation.add(new Mirrors(all, args.length > 0)));
        }
        for (int time = 500; time <= 2000; time += 500) {
            simulation.runUntil(time);
            System.out.println("core "
                    + all.stream()
                            .mapToLong(process -> process.core * (process.id() + 1))
                            .sum());
        }
        System.out.println("errors "
                + all.stream()
                        .mapToLong(process -> process.errors + process.check())
                        .sum());
    }
}
