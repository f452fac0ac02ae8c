package models.barriers;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.Iterator;

/** Models in which one process runs ahead into a trap, while the other is busy with the event that disarms it. */
public final class Doomed extends LogicalProcess {
    private static final int ROUNDS = 20;
    private static final int WORK = 10_000_000;

    private static boolean initialised;

    private boolean armed;
    private long result;

    private static final class Lazy {
        static {
            initialised = true;
        }

        static void touch() {}
    }

    /** Its methods call nothing, so they have no polls of their own. */
    private static final class Endless implements Iterator<String> {
        @Override
        public boolean hasNext() {
            return true;
        }

        @Override
        public String next() {
            return "again";
        }
    }

    public static void classGuard() {
        run(() -> Lazy.touch());
        System.out.println("initialised: " + initialised);
    }

    public static void poll() {
        run(Doomed::spinForEver);
        System.out.println("finished");
    }

    public static void ownIterator() {
        run(() -> iterate(Endless::new));
        System.out.println("finished");
    }

    private static void iterate(Iterable<String> words) {
        for (Iterator<String> each = words.iterator(); each.hasNext(); ) {
            each.next();
        }
    }

    private static void spinForEver() {
        for (long odd = 1; odd != 0; ) {
            odd += 2;
        }
    }

    private static void run(Runnable trap) {
        var simulation = new Simulation();
        Doomed slow = simulation.add(new Doomed());
        Doomed hasty = simulation.add(new Doomed());
        for (int round = 0; round < ROUNDS; round++) {
            hasty.scheduleAt(10 * round + 1, () -> hasty.armed = true);
            slow.scheduleAt(10 * round + 2, () -> {
                slow.work();
                hasty.schedule(1, () -> hasty.armed = false);
            });
            hasty.scheduleAt(10 * round + 4, () -> {
                if (hasty.armed) {
                    trap.run();
                }
            });
        }
        simulation.run();
    }

    private void work() {
        long value = (long) Sim.now();
        for (int i = 0; i < WORK; i++) {
            value = value * 31 + (value >>> 7);
        }
        result = value;
    }
}
