package models.verify;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/** Cars pass toll booths. The argument names what booth 5 does besides, from time 2,000 on. */
public final class Tolls {
    public static final int ODD_BOOTH = 5;
    public static final double ODD_TIME = 2000;

    private static Duration began;

    private Tolls() {}

    /** Written by no other code, so that a test can take its barrier away. */
    public static final class Meter {
        long ticks;

        void tick() {
            ticks++;
        }
    }

    static final class Car {
        int tolls;
    }

    static final class Booth extends LogicalProcess {
        final String oddity;
        final Meter meter = new Meter();
        final Deque<Double> recent = new ArrayDeque<>();
        final AtomicLong takings = new AtomicLong();
        final int[] byToll = new int[4];
        final Set<Car> regulars = new HashSet<>();
        Booth next;
        double noise;

        Booth(String oddity) {
            this.oddity = oddity;
        }

        @Override
        protected void start() {
            arrive(new Car());
        }

        void arrive(Car car) {
            byToll[car.tolls++ % byToll.length]++;
            takings.addAndGet(car.tolls);
            recent.add(Sim.now());
            if (recent.size() > 3) {
                recent.remove();
            }
            if (id() == ODD_BOOTH && Sim.now() >= ODD_TIME) {
                actOddly(car);
            }
            Booth to = next;
            to.schedule(Sim.random().nextDouble(), () -> to.arrive(car));
        }

        private void actOddly(Car car) {
            switch (oddity) {
                case "clock" -> noise = System.nanoTime();
                case "chance" -> noise = Math.random();
                case "hashes" -> regulars.add(car);
                case "prints" ->
                    System.out.println("pid " + ProcessHandle.current().pid());
                case "throws" -> throw new IllegalStateException("the barrier is stuck");
                default -> meter.tick();
            }
        }
    }

    public static void main(String[] args) {
        began = args[0].equals("timer") ? Duration.ofNanos(System.nanoTime()) : Duration.ZERO;
        var simulation = new Simulation();
        var booths = new Booth[8];
        for (int i = 0; i < booths.length; i++) {
            booths[i] = simulation.add(new Booth(args[0]));
        }
        for (int i = 0; i < booths.length; i++) {
            booths[i].next = booths[(i + 1) % booths.length];
        }
        System.out.println(simulation.runUntil(ODD_TIME + 300));
    }
}
