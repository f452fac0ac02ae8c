package models;

import dev.weft.LogicalProcess;
import dev.weft.Results;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.List;

/** Records results in every way. Arguments such as {@code throw=3} say what goes wrong under which seed. */
public final class Trials extends LogicalProcess {
    private static final Trials[] ALL = new Trials[8];
    private static int programsRun;

    private double sum;

    @Override
    protected void start() {
        sum += Sim.random().nextDouble() + Math.random();
        Results.record("latest", sum);
        Sim.onCommit(() -> Results.record("effect", id()));
        ALL[Sim.random().nextInt(ALL.length)].pass();
    }

    private void pass() {
        schedule(Sim.random().nextExponential(), this::start);
    }

    public static void main(String[] args) throws InterruptedException {
        long seed = Long.getLong("weft.seed", 1);
        var faults = List.of(args);
        System.out.println("begin " + seed);
        var simulation = new Simulation();
        for (int i = 0; i < ALL.length; i++) {
            ALL[i] = simulation.add(new Trials());
        }
        double events = (double) simulation.runUntil(100).committedEvents();
        Results.record("events", events);
        Results.record("=statics", - ++programsRun);
        if (seed % 2 == 0) {
            Results.record("even", (double) seed);
        }
        Runtime.getRuntime().addShutdownHook(new Thread(() -> Results.record("hook", 1)));
        if (faults.contains("throw=" + seed)) {
            throw new IllegalStateException("unlucky, " + seed);
        } else if (faults.contains("halt=" + seed)) {
            Runtime.getRuntime().halt(0);
        } else if (faults.contains("hang=" + seed)) {
            Thread.currentThread().join();
        } else if (faults.contains("alone")) {
            while (ProcessHandle.current().parent().orElseThrow().children().count() > 1) {
                Thread.sleep(20);
            }
        } else if (faults.contains("clock")) {
            Results.record("began", (double) System.nanoTime());
        }
        System.out.println("end " + seed + " " + ALL[0].sum);
    }
}
