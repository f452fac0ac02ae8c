package models.assumptions;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** State that each JVM of a cluster has for itself. */
public final class JvmWide {
    private static final IntUnaryOperator COST = x -> x + 1;
    private static final Comparator<String> BY_LENGTH = Comparator.comparing(String::length);

    private JvmWide() {}

    private static class Base {
        static int rate;
    }

    private static final class Derived extends Base {}

    static IntUnaryOperator neverCalled() {
        return x -> x * 1000;
    }

    public static void staticLambdas() {
        Peer.run(Object::new, (self, tick) -> COST.applyAsInt(tick) + BY_LENGTH.compare("" + tick, "ab"));
    }

    public static void collectors() {
        Peer.run(
                Object::new,
                (self, tick) -> Stream.of("a", "b" + tick)
                        .collect(Collectors.joining(","))
                        .hashCode());
    }

    public static void inheritedStatic() {
        Derived.rate = 7;
        Peer.run(Object::new, (self, tick) -> Base.rate);
    }

    public static void defaults() {
        System.setProperty("servers", "2");
        Locale.setDefault(Locale.GERMANY);
        TimeZone.setDefault(TimeZone.getTimeZone("Asia/Tokyo"));
        Peer.run(Object::new, (self, tick) -> {
            if (tick == Peer.MIDWAY && self.id() == 5) {
                System.clearProperty("servers");
                Locale.setDefault(Locale.Category.FORMAT, Locale.forLanguageTag("th-TH-u-nu-thai"));
                TimeZone.setDefault(TimeZone.getTimeZone("GMT+03:30"));
            }
            return (Integer.getInteger("servers", 1)
                            + String.format("%.1f", 1.5)
                            + ZoneId.systemDefault()
                            + Locale.getDefault())
                    .hashCode();
        });
    }

    /** So rare that each pauses the nodes, and none falls in a stretch that runs on one thread for another cause. */
    public static void rareWrites() {
        Path log = Path.of(System.getProperty("log"));
        Peer.run(Object::new, (self, tick) -> {
            try {
                if (self.id() == 6 && tick % 100 == 0) {
                    Base.rate += tick;
                } else if (self.id() == 7 && tick % 100 == 50) {
                    Files.writeString(log, tick + "\n");
                }
                return Base.rate;
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        });
    }

    private static final class Tank {
        static int opened;

        long[] own = new long[2];
        long[] other = new long[2];
        int level;
    }

    public static void composedHandles() throws ReflectiveOperationException {
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        MethodHandle share = MethodHandles.filterArguments(
                lookup.findSetter(Tank.class, "other", long[].class),
                1,
                lookup.findGetter(Tank.class, "own", long[].class));
        MethodHandle setLevel = lookup.findSetter(Tank.class, "level", int.class);
        MethodHandle setOpened = lookup.findStaticSetter(Tank.class, "opened", int.class);
        Map<Tank, MethodHandle> bound = new IdentityHashMap<>();
        Supplier<Tank> tanks = () -> {
            var tank = new Tank();
            bound.put(tank, setLevel.bindTo(tank));
            return tank;
        };
        Peer.run(tanks, (self, tick) -> {
            Tank tank = self.state;
            try {
                if (tick % 100 == 20) {
                    share.invoke(tank, self.next.state);
                } else if (tick % 100 == 50) {
                    bound.get(tank).invoke(tick);
                } else if (tick % 100 == 80) {
                    setOpened.invoke(tick);
                }
            } catch (Throwable failure) {
                throw new IllegalStateException(failure);
            }
            return tank.own[0]++ + (tank.other[0] += tick) + tank.level++ + Tank.opened;
        });
    }

    private static final class Fault extends RuntimeException {
        private static final long serialVersionUID = 1;

        int seen;
    }

    private static final class Logbook {
        Fault last = new Fault();
    }

    public static void keptExceptions() {
        Peer.run(Logbook::new, (self, tick) -> {
            if (tick % 100 == 0) {
                self.state.last = new Fault();
            }
            return tick % 50 == 10 ? self.next.state.last.seen++ : 0;
        });
    }
}
