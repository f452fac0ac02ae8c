package models.cluster;

import dev.weft.Event;
import dev.weft.Results;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.PrintWriter;
import java.io.Serializable;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Formatter;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways in which state can be seen from another node. Each scenario prints what the sequential run prints. */
public final class Crossings {
    private Crossings() {}

    enum Colour {
        RED,
        GREEN
    }

    record Chain(int value, Chain next) {}

    record Topic(Class<?> type, Colour colour) {}

    static final class Ring {
        Ring next;
        Runnable task;
        int turns;
    }

    /** What goes out and comes back is the same object. */
    public static void identity() {
        Site.<Object[]>run(40, id -> null, (site, other) -> {
            var ring = new Ring();
            ring.next = new Ring();
            ring.next.next = ring;
            ring.task = () -> ring.turns++;
            Object[] things = {
                ring,
                ring.task,
                new Chain(1, null),
                new Object(),
                new int[0],
                "a" + site.id(),
                List.of(ring),
                Optional.of(ring),
                Sim.random()
            };
            site.state = things;
            Object[] sent = things.clone();
            other.schedule(0.1, () -> {
                ((Runnable) sent[1]).run();
                other.note(ring.next.next == sent[0] && ring.task == sent[1]);
                Object[] returned = sent.clone();
                site.schedule(0.1, () -> {
                    for (int i = 0; i < things.length; i++) {
                        site.note(returned[i] == things[i]);
                    }
                    site.note(ring.turns);
                });
            });
        });
    }

    @SuppressWarnings("StringEquality")
    public static void values() {
        Site.run(40, id -> id, (site, other) -> {
            int n = Sim.random().nextInt(1, 1000);
            String literal = n % 2 == 0 ? "even" : "odd\uD800";
            Comparator<String> order = Comparator.comparingInt(String::length).thenComparing(Comparator.reverseOrder());
            Function<Integer, Integer> twice = ((Function<Integer, Integer>) x -> x + n).andThen(x -> 2 * x);
            Pattern pattern = Pattern.compile("A{" + n % 3 + "}", Pattern.CASE_INSENSITIVE);
            Set<Object> days = Set.of(DayOfWeek.MONDAY, DayOfWeek.FRIDAY, Colour.RED, "x", n);
            List<Object> values = List.of(
                    new BigDecimal(n).movePointLeft(2).pow(20),
                    LocalDate.ofEpochDay(n).atStartOfDay(ZoneId.of("Europe/Rome")),
                    Locale.ITALY,
                    -0.0,
                    Float.NaN,
                    'c',
                    (byte) n,
                    (short) -n,
                    (long) n << 40,
                    int[].class,
                    Optional.empty(),
                    List.of(1));
            other.schedule(0.1, () -> {
                other.note(literal == "even");
                other.note(literal
                        + values
                        + order.compare("a", "b")
                        + twice.apply(1)
                        + pattern.matcher("a").matches());
                other.note(days.contains(DayOfWeek.FRIDAY) + " " + days.contains(Colour.RED)
                        + days.contains(Colour.GREEN));
            });
        });
    }

    /** A table that one node has filled is searched on another. */
    public static void hashes() {
        record Tables(
                Map<Object, Integer> plain, Map<Object, Integer> old, Map<Object, Integer> identities, Object[] keys) {}
        Site.run(
                60,
                id -> {
                    Runnable task = () -> System.out.print(id);
                    Object[] keys = {
                        String.class,
                        Colour.GREEN,
                        TimeUnit.DAYS,
                        new int[1],
                        task,
                        new StringBuilder(),
                        new Topic(Ring.class, Colour.RED),
                        List.of(Colour.RED, Ring.class)
                    };
                    return new Tables(new HashMap<>(), new Hashtable<>(), new IdentityHashMap<>(), keys);
                },
                (site, other) -> {
                    Tables tables = other.state;
                    Object key = tables.keys()[Sim.random().nextInt(tables.keys().length)];
                    for (var table : List.of(tables.plain(), tables.old(), tables.identities())) {
                        site.note(table.merge(key, 1, Integer::sum) + " of " + table.size());
                    }
                });
    }

    public static void deepValue() {
        Site.run(2, id -> id, (site, other) -> {
            Chain chain = null;
            for (int i = 0; i < 30_000; i++) {
                chain = new Chain(i, chain);
            }
            Chain sent = chain;
            other.schedule(0.1, () -> {
                for (Chain at = sent; at != null; at = at.next()) {
                    other.digest += at.value();
                }
            });
        });
    }

    /** Handles are passed on, cancelled by third parties, by their sender at once, and between runs. */
    public static void handles() {
        var simulation = new Simulation();
        var sites = Site.<Event>addTo(simulation, id -> null, (site, other) -> {
            Event event = other.schedule(Sim.random().nextDouble(3), () -> other.note("ran"));
            Site<Event> third = site.all.get(Sim.random().nextInt(6));
            if (Sim.random().nextInt(8) == 0) {
                site.note(event.cancel());
            }
            site.state = event;
            third.schedule(
                    Sim.random().nextDouble(2),
                    () -> third.note((site.state == event) + " " + event.cancel() + event.cancel()));
        });
        for (int end = 10; end <= 60; end += 10) {
            simulation.runUntil(end);
            Event outside = sites.get(5).schedule(10.5, () -> sites.get(0).note("outside"));
            simulation.runUntil(end + 1);
            System.out.println(sites.stream().map(site -> site.state.cancel()).toList() + " "
                    + (end % 20 == 0 && outside.cancel()));
        }
        Event withdrawn = sites.get(5).schedule(5, () -> sites.get(5).note("withdrawn"));
        withdrawn.cancel();
        sites.get(4).schedule(1, () -> sites.get(4).note(withdrawn.cancel()));
        simulation.runUntil(70);
        Site.print(sites);
    }

    /** Only the chunks that are touched cross, though each array takes 2 MB. */
    public static void chunks() {
        Site.<long[]>run(40, id -> null, (site, other) -> {
            site.state = site.state == null ? new long[1 << 18] : site.state;
            if (other.state != null) {
                int index = Sim.random().nextInt(other.state.length - 600);
                System.arraycopy(other.state, index, other.state, index + 590, 3);
                site.note(other.state[index / 2] + other.state[index]++ + other.state[7]++);
            }
        });
    }

    static final class Ledger implements Serializable {
        private static final long serialVersionUID = 1;

        final List<Integer> entries = new ArrayList<>();
        final double[] sums = new double[2];
        final StringBuilder log = new StringBuilder();
        private int count;
    }

    /** After a run, JDK code and other threads see the committed state. */
    public static void afterwards() throws Exception {
        var simulation = new Simulation();
        var sites = Site.addTo(simulation, id -> new Ledger(), (site, other) -> {
            site.state.entries.add(site.state.count++);
            site.state.sums[other.id() % 2] += Sim.now();
            site.state.log.append(other.id());
        });
        Field count = Ledger.class.getDeclaredField("count");
        simulation.runUntil(10);
        count.setInt(sites.get(5).state, count.getInt(sites.get(4).state) + 100);
        simulation.runUntil(20);
        System.out.println(sites.parallelStream()
                .map(site -> site.state.entries + " " + site.state.log)
                .toList());
        simulation.runUntil(30);
        var bytes = new ByteArrayOutputStream();
        try (var out = new ObjectOutputStream(bytes)) {
            out.writeObject(sites.get(5).state);
        }
        System.out.println(Arrays.hashCode(bytes.toByteArray()));
        simulation.runUntil(40);
        Runtime.getRuntime()
                .addShutdownHook(
                        new Thread(() -> System.out.println("at exit " + Arrays.toString(sites.get(5).state.sums))));
    }

    /** What the JDK holds and writes with no barrier stays where it does that. */
    public static void residents() throws IOException {
        record Kit(
                byte[] bytes,
                ByteBuffer buffer,
                StringBuilder text,
                Formatter formatter,
                Map<Integer, Integer> counts) {}
        Path file = Files.createTempFile("weft-it", ".log");
        try (var log = new PrintWriter(Files.newBufferedWriter(file))) {
            Site.run(
                    20,
                    id -> {
                        byte[] bytes = new byte[8];
                        var text = new StringBuilder();
                        return new Kit(
                                bytes, ByteBuffer.wrap(bytes), text, new Formatter(text), new ConcurrentHashMap<>());
                    },
                    (site, other) -> {
                        Kit kit = other.state;
                        switch (Sim.random().nextInt(6)) {
                            case 0 -> kit.buffer().putLong(0, site.digest);
                            case 1 -> kit.formatter().format("%d", site.id());
                            case 2 -> kit.counts().merge(site.id(), 1, Integer::sum);
                            case 3 -> log.println(site.id() + " " + Sim.now());
                            default ->
                                site.note(kit.bytes()[7]++
                                        + kit.text().toString()
                                        + kit.counts().size());
                        }
                    });
        }
        System.out.println(Files.readAllLines(file));
        Files.delete(file);
    }

    /** A constructor's barriers cannot take its object for new once it has run a simulation. */
    static final class Study {
        final int[] visits = new int[6];
        int last;

        Study() {
            var simulation = new Simulation();
            Site.addTo(simulation, id -> id == 5 ? this : null, (site, other) -> {
                if (site.state != null) {
                    site.state.last = ++site.state.visits[other.id()];
                }
            });
            for (int end = 10; end <= 30; end += 10) {
                simulation.runUntil(end);
                visits[0] += 100;
                System.out.println(last + " " + visits[1] + " " + visits[0]);
            }
        }
    }

    public static void constructor() {
        new Study();
    }

    /** Two simulations take turns on the same objects, and a third runs inside an event. */
    public static void several() {
        var first = new Simulation();
        var second = new Simulation();
        var ones = Site.addTo(first, id -> new Ring(), (site, other) -> {
            site.note(other.state.turns++);
            if (Sim.random().nextInt(40) == 0) {
                Site.run(3, id -> site.state, (inner, partner) -> inner.note(inner.state.turns++));
            }
        });
        var others = Site.addTo(second, id -> ones.get(5 - id).state, (site, other) -> site.note(site.state.turns++));
        for (int end = 10; end <= 30; end += 10) {
            first.runUntil(end);
            second.runUntil(end);
        }
        Site.print(ones);
        Site.print(others);
    }

    private static long serial;

    /** Every event runs alone, so node 0 runs stretches of them, also those that it has just scheduled for other nodes. */
    public static void stretches() {
        Site.run(60, id -> id, (site, other) -> {
            site.note(serial++);
            other.schedule(0, () -> {
                other.note(serial++ + Sim.random().nextInt(100));
                site.schedule(0, () -> site.note(serial++));
            });
        });
    }

    static final class Late {
        static final long BORN;

        static {
            System.out.println("initialised at " + Sim.now());
            BORN = (long) (1000 * Sim.now());
        }
    }

    /** Initialisers run once, output keeps its order, and effects see and change the state at their events. */
    public static void effects() {
        List<Long> collected = new ArrayList<>();
        Site.run(30, id -> id, (site, other) -> {
            site.note(Sim.now() > 10 && site.id() == 5 ? Late.BORN : 0);
            long digest = site.digest;
            switch (Sim.random().nextInt(8)) {
                case 0 -> System.out.printf("%d at %.3f%n", site.id(), Sim.now());
                case 1 -> System.out.write('0' + site.id());
                case 2 -> Sim.onCommit(() -> collected.add(digest));
                case 3 -> Sim.onCommit(() -> System.out.println(other.digest++));
                default -> Results.record("last", site.id());
            }
        });
        System.out.println(collected);
    }

    /** A matcher that an event has made and kept cannot get to node 0, where the events that use it must run. */
    public static void stranded() {
        Site.<BooleanSupplier>run(5, id -> null, (site, other) -> {
            Matcher matcher = Pattern.compile("a").matcher("aaaaaaaa");
            site.state = site.state == null ? matcher::find : site.state;
            site.note(site.state.getAsBoolean());
        });
    }
}
