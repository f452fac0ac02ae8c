package models.study;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.List;

/** Events of each kind that throw, one at each whole time, among others that do not. A comment marks the line that schedules each. */
public final class Failures {
    private Failures() {}

    static final class Ward extends LogicalProcess {
        final Runnable kept = this::fail;
        Ward next;
        int ticks;

        @Override
        protected void start() {
            tick();
            if (id() > 0) {
                return;
            }
            Ward to = next;
            to.schedule(1, () -> to.fail()); // 1
            schedule(100, this::fail); // never
            schedule(2, this::fail); // 2
            schedule(3, kept); // 3
            schedule(4, new Crash()); // 4
            Sim.scheduleOnAny(List.of(this), 5, Ward::fail); // 5
            later(6, () -> fail()); // 6
            schedule(7, () -> Sim.onCommit(new Crash()));
        }

        void later(double delay, Runnable action) {
            schedule(delay, action);
        }

        void tick() {
            Ward to = next;
            to.schedule(Sim.random().nextDouble() / 10, () -> to.ticks++);
            schedule(0.05, this::tick);
        }

        void fail() {
            throw new IllegalStateException("no bed", new ArithmeticException());
        }
    }

    record Crash() implements Runnable {
        @Override
        public void run() {
            throw new UnsupportedOperationException();
        }
    }

    public static void main(String[] args) {
        Simulation simulation = new Simulation();
        Ward east = simulation.add("east", new Ward());
        east.next = simulation.add("west", new Ward());
        east.next.next = east;
        east.schedule(8, east::fail); // 8
        while (simulation.now() < 9) {
            try {
                simulation.runUntil(9);
            } catch (RuntimeException thrown) {
                System.out.println(thrown + " " + thrown.getCause() + " " + thrown.getSuppressed().length + " "
                        + thrown.getStackTrace()[0] + " " + east.ticks);
            }
        }
    }
}
