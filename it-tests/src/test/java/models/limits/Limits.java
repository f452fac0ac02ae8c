package models.limits;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;

/** Models that strain the heap, share a JVM, or are ended from outside. */
public final class Limits {
    private static final int SIMULATIONS = 3;

    private Limits() {}

    private static long relay(int processes, int longs, double until) {
        var simulation = new Simulation();
        Relay[] all = Relay.addTo(simulation, processes, longs);
        simulation.runUntil(until);
        return Relay.digest(all);
    }

    /** Each event leaves 256 KB behind. */
    public static void heavyEvents() {
        System.out.println(relay(8, 32 * 1024, 500));
    }

    /** Two million events, and as many cancelled ones. */
    public static void longRun() {
        System.out.println(relay(64, 1, 32_000));
    }

    public static void shortRun() {
        System.out.println(relay(64, 1, 200));
    }

    public static void inARow() {
        for (int i = 0; i < SIMULATIONS; i++) {
            System.out.println(relay(8 + i, 1, 1000));
        }
    }

    public static void atOnce() throws InterruptedException {
        long[] digests = new long[SIMULATIONS];
        List<Thread> threads = new ArrayList<>();
        for (int i = 0; i < SIMULATIONS; i++) {
            int index = i;
            threads.add(new Thread(() -> digests[index] = relay(8 + index, 1, 1000)));
        }
        threads.forEach(Thread::start);
        for (int i = 0; i < SIMULATIONS; i++) {
            threads.get(i).join();
            System.out.println(digests[i]);
        }
    }

    private static final class Rabbit extends LogicalProcess {
        @Override
        protected void start() {
            schedule(1 + Sim.random().nextDouble(), this::start);
            schedule(1 + Sim.random().nextDouble(), this::start);
        }
    }

    public static void runaway() {
        var simulation = new Simulation();
        Relay.addTo(simulation, 3, 1);
        simulation.add(new Rabbit());
        simulation.run();
    }

    /** Prints 1, 2, 3... at those times. */
    private static final class Counter extends LogicalProcess {
        private int count;

        @Override
        protected void start() {
            schedule(1, () -> {
                System.out.println(++count);
                start();
            });
        }
    }

    public static void endless() {
        var simulation = new Simulation();
        Relay.addTo(simulation, 8, 1);
        simulation.add(new Counter());
        simulation.run();
        System.out.println("returned");
    }

    /** Another thread interrupts an endless run, which then goes on for 100 more units of time. */
    public static void interrupted() throws InterruptedException {
        var simulation = new Simulation();
        Relay[] all = Relay.addTo(simulation, 8, 1);
        Counter counter = simulation.add(new Counter());
        var underWay = new CountDownLatch(1);
        counter.scheduleAt(500.5, () -> Sim.onCommit(underWay::countDown));
        Thread main = Thread.currentThread();
        var interrupter = new Thread(() -> {
            try {
                underWay.await();
                main.interrupt();
            } catch (InterruptedException unexpected) {
                throw new AssertionError(unexpected);
            }
        });
        interrupter.start();
        try {
            simulation.run();
        } catch (CancellationException cancelled) {
            System.out.println("at " + counter.count + ", flag " + Thread.interrupted());
        }
        interrupter.join();
        System.out.println("workers left: " + workers());
        int end = counter.count + 100;
        simulation.runUntil(end + 0.5);
        System.out.println("same as an unbroken run: " + (Relay.digest(all) == relay(8, 1, end + 0.5)));
    }

    private static long workers() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("weft"))
                .count();
    }
}
