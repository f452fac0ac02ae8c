package models.assumptions;

import dev.weft.Sim;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.time.DayOfWeek;
import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.random.RandomGeneratorFactory;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** JDK code that writes what a model's function hands it, calls the model back, or has state of its own. */
public final class Callbacks {
    private final ConcurrentMap<Integer, Integer> counts = new ConcurrentHashMap<>();
    private final ConcurrentMap<Integer, List<Integer>> groups = new ConcurrentHashMap<>();
    private final Integer[] values = new Integer[600];
    private final StringBuilder name = new StringBuilder();
    private final CharsetEncoder encoder = StandardCharsets.UTF_8.newEncoder();
    private final RandomGenerator generator =
            RandomGeneratorFactory.of("Xoshiro256PlusPlus").create(4);
    private Stream<Integer> stream = Stream.of(1);
    private boolean shifted;
    private int calls;

    private enum Kind {
        A,
        B,
        C
    }

    private record Key(Kind kind, Object any) {}

    private Callbacks() {
        Arrays.setAll(values, i -> i * 7919 % 601);
    }

    private StringBuilder name() {
        return name;
    }

    public static void collectsIntoKeptMap() {
        Peer.run(Callbacks::new, (self, tick) -> {
            Callbacks own = self.state;
            if (tick % 40 == 0) {
                Stream.of(tick, tick + 1)
                        .collect(Collectors.toConcurrentMap(x -> x % 5, x -> x, Integer::sum, () -> own.counts));
            } else if (tick % 40 == 20) {
                Stream.of(tick)
                        .collect(Collectors.groupingByConcurrent(x -> x % 3, () -> own.groups, Collectors.toList()));
            }
            return own.counts.hashCode() + own.groups.hashCode();
        });
    }

    public static void shiftsInsideSort() {
        Peer.run(Callbacks::new, (self, tick) -> {
            Callbacks own = self.state;
            own.shifted = false;
            Arrays.sort(own.values, tick, tick + 6, (a, b) -> {
                if (!own.shifted) {
                    System.arraycopy(own.values, 0, own.values, 1, 590);
                }
                own.shifted = true;
                return a - b;
            });
            return Arrays.hashCode(own.values);
        });
    }

    public static void fillsKeptArray() {
        Peer.run(Callbacks::new, (self, tick) -> {
            long before = Arrays.hashCode(self.state.values);
            new ArrayDeque<>(List.of(tick))
                    .stream().flatMap(x -> Collections.nCopies(600, x).stream()).toArray(new IntFunction<Integer[]>() {
                        @Override
                        public Integer[] apply(int length) {
                            return self.state.values;
                        }
                    });
            return before;
        });
    }

    public static void consumesKeptStream() {
        Peer.run(Callbacks::new, (self, tick) -> {
            if (tick % 20 == 0) {
                self.state.stream = Stream.of(tick);
            }
            return tick % 20 == 10
                    ? Stream.of(self.state).flatMap(own -> own.stream).findAny().orElseThrow()
                    : 0;
        });
    }

    public static void comparesThroughGetter() {
        Peer.run(Callbacks::new, (self, tick) -> {
            self.state.name.insert(0, (tick * 7 + self.id() * tick) % 10).setLength(3);
            return Comparator.comparing(Callbacks::name).compare(self.state, self.next.state);
        });
    }

    public static void callsBackOnOtherThreads() {
        Peer.run(Callbacks::new, (self, tick) -> {
            Callbacks own = self.state;
            if (tick % 50 == 0) {
                var map = new ConcurrentHashMap<>(Map.of(1, 1, 2, 2, 7, 3, 11, 4, 15, 5));
                map.forEach(1, (key, value) -> {
                    synchronized (own) {
                        own.calls += value;
                    }
                });
            }
            return own.calls;
        });
    }

    public static void keepsEncoder() {
        Peer.run(Callbacks::new, (self, tick) -> {
            CharsetEncoder encoder = self.state.encoder;
            if (tick % 20 != 0) {
                return 0;
            }
            boolean ignored = encoder.malformedInputAction() == CodingErrorAction.IGNORE;
            encoder.onMalformedInput(ignored ? CodingErrorAction.REPORT : CodingErrorAction.IGNORE);
            return ignored ? 1 : 2;
        });
    }

    public static void readsViewsOnce() {
        Peer.run(Callbacks::new, (self, tick) -> {
            List<String> dice = new AbstractList<>() {
                @Override
                public String get(int index) {
                    return "" + Sim.random().nextInt(1000);
                }

                @Override
                public int size() {
                    return 3;
                }
            };
            List<String> view = tick % 2 == 0 ? Collections.unmodifiableList(dice) : dice.subList(0, 2);
            return Collections.max(view).hashCode()
                    + String.join("", view).hashCode()
                    + Collections.frequency(view, "1")
                    + Set.copyOf(view).size()
                    + (tick % 30 == 0 && Collections.disjoint(view, List.of("7")) ? 1 : 0);
        });
    }

    public static void hashesEnumsOneWay() {
        Peer.run(Callbacks::new, (self, tick) -> {
            Kind kind = Kind.values()[tick % 3];
            Object hidden = kind;
            int hash = kind.hashCode();
            Object thread = Thread.State.NEW;
            List<Boolean> same = List.of(
                    hash == hidden.hashCode(),
                    hash == System.identityHashCode(kind),
                    hash == Objects.hashCode(hidden),
                    31 + hash == List.of(kind).hashCode(),
                    31 + hash == new ArrayList<>(List.of(kind)).hashCode(),
                    32 * hash == new Key(kind, kind).hashCode(),
                    DayOfWeek.MONDAY.hashCode() == Objects.hashCode(DayOfWeek.MONDAY),
                    Thread.State.NEW.hashCode() == thread.hashCode());
            return same.hashCode();
        });
    }

    public static void drawsFromFactorysGenerator() {
        Peer.run(Callbacks::new, (self, tick) -> tick % 20 == 0 ? self.state.generator.nextInt(100) : 0);
    }

    public static void callsMethodReferenceOnNull() {
        Peer.run(Callbacks::new, (self, tick) -> {
            Function<String, Integer> length = String::length;
            try {
                return length.apply(tick % 2 == 0 ? null : "");
            } catch (NullPointerException refused) {
                return String.valueOf(refused.getMessage()).hashCode();
            }
        });
    }
}
