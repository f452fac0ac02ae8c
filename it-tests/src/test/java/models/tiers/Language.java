package models.tiers;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Constructs of the language that are tracked, and arrays that are reached in more ways than one. */
public final class Language {
    private static final Object LEFT = new Object();
    private static final Object RIGHT = new Object();

    private Language() {}

    sealed interface Shape permits Square, Strip {}

    record Square(int side) implements Shape {}

    record Strip(int[] cells) implements Shape {}

    static class Counter implements Cloneable {
        int count;
        long[] history = new long[3];

        final class Tick {
            final int before = count++;
        }

        synchronized int add(int n) {
            history[n % 3] += n;
            return count += n;
        }

        @Override
        public Counter clone() {
            try {
                return (Counter) super.clone();
            } catch (CloneNotSupportedException impossible) {
                throw new AssertionError(impossible);
            }
        }

        @Override
        public String toString() {
            return count + Arrays.toString(history);
        }
    }

    static final class Child extends Counter {
        Child(Counter parent) {
            this(parent.count++, parent);
        }

        private Child(int first, Counter parent) {
            count = first;
            history = parent.history;
        }
    }

    static final class Box<T> {
        T value;

        Box(T value) {
            this.value = value;
        }
    }

    static final class Primitives {
        boolean flag;
        byte small;
        char letter;
        short medium;
        float ratio;
        volatile double level;

        Object step(int n) {
            flag ^= n % 2 == 0;
            return "" + flag + (small += (byte) n) + (int) (letter -= (char) n) + (medium -= (short) n)
                    + (ratio += n / 3f) + (level -= n / 7.0);
        }
    }

    /** Hands each state that it is asked for to two processes. */
    private static <S> Supplier<S> inPairs(Supplier<S> maker) {
        var waiting = new ArrayDeque<S>();
        return () -> {
            if (waiting.isEmpty()) {
                waiting.add(maker.get());
                return waiting.peek();
            }
            return waiting.poll();
        };
    }

    public static void main(String[] args) {
        var rig = new Rig();
        rig.add("primitives", Primitives::new, Primitives::step);
        rig.add("inner class", Counter::new, (counter, n) -> counter.new Tick().before);
        rig.add(
                "anonymous class",
                () -> new IntSupplier() {
                    int calls;

                    @Override
                    public int getAsInt() {
                        return calls++;
                    }
                },
                (supplier, n) -> supplier.getAsInt());
        rig.add("constructor", Counter::new, (counter, n) -> new Child(counter).add(n) + " " + counter);
        rig.add("clone", () -> new Box<>(new Counter()), (box, n) -> {
            Counter old = box.value;
            box.value = old.clone();
            return box.value.add(n) + " " + old;
        });
        rig.add(
                "records",
                () -> List.<Shape>of(new Square(2), new Strip(new int[2])),
                (shapes, n) ->
                        shapes.get(n % 2) instanceof Strip strip ? strip.cells()[n % 4 / 2] += n : shapes.get(0));
        rig.add("monitors", Counter::new, (counter, n) -> {
            synchronized (n % 2 == 0 ? LEFT : RIGHT) {
                synchronized (n % 2 == 0 ? RIGHT : LEFT) {
                    return counter.add(n);
                }
            }
        });
        rig.add("finally", Counter::new, (counter, n) -> {
            try {
                return counter.add(n) / (n % 3);
            } catch (Throwable any) {
                return counter.add(1);
            } finally {
                counter.count++;
            }
        });
        rig.add("cast variable", n -> {
            Object text = new StringBuilder("x" + n);
            Object type = Thread.State.class;
            return ((StringBuilder) text).reverse() + "" + allOf(type);
        });
        addArrays(rig);
        if (!Boolean.getBoolean("rig.apart")) {
            rig.add("array of two processes", inPairs(() -> new int[3]), (cells, n) -> cells[n % 3] += n);
            rig.add("object of two processes", inPairs(Counter::new), Counter::add);
            addReadByTheJdk(rig);
            rig.add("holder of two processes", inPairs(AtomicLong::new), AtomicLong::addAndGet);
        }
        synchronized (LEFT) {
            rig.run(80);
        }
    }

    private static void addArrays(Rig rig) {
        rig.add("array in a generic field", () -> new Box<>(new double[4]), (box, n) -> {
            double[] old = box.value;
            box.value = n % 5 == 0 ? old.clone() : old;
            return box.value[n % 4] += old[(n + 1) % 4] / 2 + n;
        });
        rig.add("arrays in a list", () -> new ArrayList<>(List.of(new int[2], new int[2])), (rows, n) -> {
            rows.set(n % 2, n % 7 == 0 ? rows.get(0) : n % 7 == 1 ? new int[2] : rows.get(n % 2));
            return rows.get(n % 2)[n % 4 / 2] += n;
        });
        rig.add("rows", () -> new int[3][3], (grid, n) -> {
            grid[n % 3] = n % 5 == 0 ? grid[n % 2] : grid[n % 3].clone();
            grid[n % 2][n % 3] += n;
            return Arrays.deepToString(grid);
        });
        rig.add("written by the JDK", () -> new int[40], (cells, n) -> {
            switch (n % 5) {
                case 0 -> Arrays.sort(cells);
                case 1 -> Arrays.fill(cells, n % 30, n % 30 + 5, n);
                case 2 -> System.arraycopy(cells, 0, cells, 7, 20);
                case 3 -> Arrays.setAll(cells, i -> cells[i] + i * n % 11);
                default -> Stream.of(cells).forEach(Arrays::sort);
            }
            return Arrays.toString(cells);
        });
        rig.add("filled by the JDK", () -> new char[8], (letters, n) -> {
            ("" + n).getChars(0, 1, letters, n % 8);
            return new String(letters);
        });
        rig.add("random bytes", () -> new byte[4], (bytes, n) -> {
            String before = Arrays.toString(bytes);
            Consumer<byte[]> filler = new Random(n)::nextBytes;
            filler.accept(bytes);
            return before;
        });
        rig.add("array behind a list", () -> new Integer[] {1, 2, 3}, (values, n) -> {
            Arrays.asList(values).set(n % 3, values[0] + n);
            return Arrays.toString(n % 9 == 0 ? List.of(n, 0).toArray(values) : values);
        });
    }

    /** Each process writes its own holder, and JDK code reads those of all. */
    private static void addReadByTheJdk(Rig rig) {
        var texts = new ArrayList<StringBuilder>();
        rig.add(
                "joined by the JDK",
                () -> listed(texts, new StringBuilder()),
                (text, n) -> n % 2 == 0 ? text.append(n) : String.join(",", texts));
        var counted = new ArrayList<BitSet>();
        rig.add("counted by the JDK", () -> listed(counted, new BitSet()), (bits, n) -> {
            bits.flip(n % 2);
            return Collections.frequency(Collections.unmodifiableList(counted), new BitSet());
        });
        List<StringBuilder> ranked =
                Stream.generate(StringBuilder::new).limit(Rig.PROCESSES).toList();
        rig.add("ranked by the JDK", ranked.iterator()::next, (text, n) -> {
            text.insert(0, n % 7).setLength(3);
            return n % 2 == 0
                    ? ranked.stream()
                            .max(Comparator.naturalOrder())
                            .orElseThrow()
                            .toString()
                    : IntStream.range(0, ranked.size())
                            .boxed()
                            .max(Comparator.comparing(ranked::get))
                            .orElseThrow();
        });
        List<BitSet> searched =
                Stream.generate(BitSet::new).limit(Rig.PROCESSES).toList();
        rig.add("searched by the JDK", searched.iterator()::next, (bits, n) -> {
            bits.flip(n % 2);
            return searched.indexOf(new BitSet());
        });
    }

    private static <T> T listed(List<T> list, T element) {
        list.add(element);
        return element;
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    private static Object allOf(Object type) {
        return EnumSet.allOf((Class) type);
    }
}
