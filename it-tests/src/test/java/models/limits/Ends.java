package models.limits;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** Models that reach a limit of the JVM, or of a run. */
public final class Ends {
    private static volatile boolean quit;

    private Ends() {}

    private static final class Hoarder extends LogicalProcess {
        private final Consumer<Hoarder> step;
        private final List<Object> hoard = new ArrayList<>();
        private String log = "";

        Hoarder(Consumer<Hoarder> step) {
            this.step = step;
        }

        @Override
        protected void start() {
            step.accept(this);
        }

        void goOn() {
            schedule(Sim.random().nextExponential(), this::start);
        }

        int descend(int levels) {
            return levels == 0 ? 0 : 1 + descend(levels - 1);
        }
    }

    private static List<Hoarder> run(int processes, double until, Consumer<Hoarder> step) {
        var simulation = new Simulation();
        List<Hoarder> all = Stream.generate(() -> simulation.add(new Hoarder(step)))
                .limit(processes)
                .toList();
        simulation.runUntil(until);
        return all;
    }

    /** The model holds 6 MB, and each event leaves an old string behind. */
    public static void growingLogs() {
        List<Hoarder> all = run(64, 2000, self -> {
            self.log += "customer served at " + Sim.now() + " by desk " + self.id() + "\n";
            self.goOn();
        });
        System.out.println(all.stream().mapToLong(self -> self.log.length()).sum());
    }

    public static void fillsHeapWithState() {
        run(8, 1e9, self -> {
            self.hoard.add(new long[100]);
            self.goOn();
        });
    }

    public static void fillsHeapWithEvents() {
        run(8, 1e9, self -> {
            byte[] load = new byte[20_000];
            self.schedule(1e8, () -> self.hoard.add(load));
            self.goOn();
        });
    }

    public static void standsStill() {
        run(2, 10, self -> self.schedule(Sim.now() < 3 ? 1 : 0, self::start));
    }

    public static void recursesDeeply() {
        run(2, 10, self -> System.out.println(self.descend(9000) + self.descend(9000) + self.descend(9000)));
    }

    public static void recursesWithoutEnd() {
        run(2, 10, self -> self.descend(-1));
    }

    /** Its hook asks the run to stop, and waits for the results. */
    public static void endsGracefully() {
        var written = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            try {
                Thread.sleep(300);
                quit = true;
                written.await();
            } catch (InterruptedException unexpected) {
                throw new AssertionError(unexpected);
            }
        }));
        try {
            run(16, 1e18, self -> {
                if (Sim.now() == 0 && self.id() == 0) {
                    System.out.println("under way");
                } else if (quit) {
                    Sim.stop();
                }
                self.goOn();
            });
            System.out.println("results written");
        } finally {
            written.countDown();
        }
    }

    /** Spends years in the JDK's regular expressions. */
    public static void stuckInJdk() {
        run(2, 10, self -> {
            if (self.id() == 0) {
                System.out.println("under way");
            } else {
                self.schedule(1, () -> System.out.println("a".repeat(60).matches("(.*a){30}(b)\\2")));
            }
        });
    }

    public static void unrepeatable() {
        Set<Integer> salted = Set.of(1, 2, 3);
        run(2, 10, self -> {
            for (int element : salted) {
                self.hoard.add(element);
            }
            System.out.println(RandomGenerator.getDefault().nextInt() + " "
                    + RandomGenerator.of("L64X128MixRandom").nextInt());
        });
    }
}
