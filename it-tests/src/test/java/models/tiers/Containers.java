package models.tiers;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Formatter;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.Stack;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Random operations on each tracked collection. Each step's result shows the contents in iteration order. */
public final class Containers {
    private Containers() {}

    enum Colour {
        RED,
        GREEN,
        BLUE,
        BLACK,
        WHITE
    }

    /** Keys that collide, so that hash tables turn their bins into trees. */
    record Key(int value) implements Comparable<Key> {
        @Override
        public int hashCode() {
            return value % 3;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Key key && key.value == value;
        }

        @Override
        public int compareTo(Key other) {
            return Integer.compare(value, other.value);
        }
    }

    static final class Recent extends LinkedHashMap<Integer, Integer> {
        int evictions;

        Recent() {
            super(4, 0.75f, true);
        }

        @Override
        protected boolean removeEldestEntry(Map.Entry<Integer, Integer> eldest) {
            return size() > 9 && ++evictions > 0;
        }
    }

    interface Sized {
        int size();
    }

    static final class Backlog extends ArrayList<Integer> implements Sized {
        int added;

        @Override
        public boolean add(Integer value) {
            added++;
            return super.add(value);
        }
    }

    static final class Walk {
        final TreeMap<Integer, Integer> map = new TreeMap<>(Map.of(1, 1, 5, 5));
        final SortedMap<Integer, Integer> low = map.headMap(20);
        final Collection<Integer> values = map.values();
        final LinkedList<Integer> list = new LinkedList<>();
        final ListIterator<Integer> cursor = list.listIterator();
        final List<Integer> readOnly = Collections.unmodifiableList(list);
        final Map.Entry<Integer, Integer> first = map.entrySet().iterator().next();

        Object step(int n) {
            map.put(2 + n % 40, n);
            low.remove(2 + n % 17);
            first.setValue(first.getValue() + n);
            if (n % 3 == 0 && cursor.hasPrevious()) {
                cursor.previous();
                cursor.remove();
            } else {
                cursor.add(n);
            }
            return low + " " + values + readOnly + cursor.nextIndex();
        }
    }

    public static void main(String[] args) {
        var rig = new Rig();
        rig.add("ArrayList", ArrayList<Integer>::new, Containers::list);
        rig.add("LinkedList", LinkedList<Integer>::new, Containers::list);
        rig.add("Vector", Vector<Integer>::new, Containers::list);
        rig.add(
                "Stack",
                Stack<Integer>::new,
                (stack, n) -> n % 3 == 0 && !stack.empty() ? stack.pop() : stack.push(n) + "" + stack);
        rig.add("ArrayDeque", ArrayDeque<Integer>::new, Containers::queue);
        rig.add("PriorityQueue", () -> new PriorityQueue<Integer>(Comparator.reverseOrder()), Containers::queue);
        rig.add("HashSet", HashSet<Integer>::new, Containers::collection);
        rig.add("LinkedHashSet", LinkedHashSet<Integer>::new, Containers::collection);
        rig.add("TreeSet", TreeSet<Integer>::new, (set, n) -> collection(set.descendingSet(), n));
        rig.add("HashMap", HashMap<Integer, Integer>::new, Containers::map);
        rig.add("LinkedHashMap", LinkedHashMap<Integer, Integer>::new, Containers::map);
        rig.add("TreeMap", TreeMap<Integer, Integer>::new, Containers::map);
        rig.add("Hashtable", Hashtable<Integer, Integer>::new, Containers::map);
        rig.add("IdentityHashMap", IdentityHashMap<Integer, Integer>::new, (map, n) -> new TreeMap<>(map(map, n)));
        rig.add(
                "tree bins",
                HashMap<Key, Integer>::new,
                (map, n) -> map.compute(new Key(n % 90), (key, old) -> old == null ? n : null) + "" + map);
        rig.add("access order", Recent::new, (map, n) -> map(map, n) + " " + map.evictions);
        rig.add("subclass", Backlog::new, (list, n) -> list(list, n) + " " + list.added + ((Sized) list).size());
        rig.add("views and iterators", Walk::new, Walk::step);
        rig.add("toList", () -> Stream.of(1, 2).collect(Collectors.toList()), Containers::list);
        rig.add("toSet", () -> Stream.of(1, 2).collect(Collectors.toSet()), Containers::collection);
        rig.add("toMap", () -> Stream.of(1, 2).collect(Collectors.toMap(k -> k, k -> k)), Containers::map);
        rig.add(
                "groupingBy",
                () -> Stream.of(1, 2).collect(Collectors.groupingBy(k -> k % 2)),
                (map, n) -> list(map.get(n % 2), n));
        rig.add("clone", ArrayList<Integer>::new, (list, n) -> list(list, n) + "" + ((List<?>) list.clone()).size());
        rig.add("asList", () -> Arrays.asList(1, 2, 3, 4), (list, n) -> {
            list.set(n % 4, n);
            Collections.rotate(list, n);
            return list;
        });
        addHolders(rig);
        rig.run(60);
    }

    private static void addHolders(Rig rig) {
        rig.add("StringBuilder", StringBuilder::new, (text, n) -> switch (n % 5) {
            case 0 -> text.reverse();
            case 1 -> text.delete(0, text.length() / 2);
            case 2 -> text.insert(0, n);
            default -> text.append(n).append(',');
        });
        rig.add("StringBuilder by reference", StringBuilder::new, (text, n) -> {
            IntStream.of(n, 1).forEach(text::append);
            new Formatter(text).format("%x", n);
            return text;
        });
        rig.add("BitSet", BitSet::new, (bits, n) -> {
            bits.flip(n * bits.cardinality() / 8);
            bits.clear(n, n + 40);
            return bits + " " + bits.size() + bits.stream().sum();
        });
        rig.add("EnumMap", () -> new EnumMap<Colour, Integer>(Colour.class), (map, n) -> {
            map.merge(Colour.values()[n % 5], n, Integer::sum);
            for (Map.Entry<Colour, Integer> entry : map.entrySet()) {
                entry.setValue(entry.getValue() + 1);
            }
            map.values().removeIf(value -> value % 7 == 0);
            return map;
        });
        rig.add("EnumMap entries", () -> new EnumMap<Colour, Integer>(Colour.class), (map, n) -> {
            map.put(Colour.values()[n % 5], n);
            map.entrySet().forEach(entry -> entry.setValue(entry.getValue() + n));
            map.entrySet().removeIf(entry -> entry.getValue() % 7 == 0);
            return map.entrySet().stream()
                            .filter(entry -> entry.getValue() > 99)
                            .map(Map.Entry::getKey)
                            .toList() + "" + map.entrySet().stream().max(Map.Entry.comparingByValue());
        });
        rig.add("EnumSet", () -> EnumSet.noneOf(Colour.class), (set, n) -> {
            set.removeIf(colour -> colour.ordinal() == n % 7);
            return set.add(Colour.values()[n % 5]) + "" + EnumSet.complementOf(set);
        });
        rig.add("AtomicInteger", AtomicInteger::new, AtomicInteger::addAndGet);
        rig.add("AtomicLong", AtomicLong::new, (sum, n) -> sum.getAndUpdate(old -> old * 3 + n));
        rig.add("AtomicBoolean", AtomicBoolean::new, (flag, n) -> flag.getAndSet(n % 2 == 0));
        rig.add("AtomicReference", AtomicReference<Integer>::new, AtomicReference::getAndSet);
        rig.add("AtomicLongArray", () -> new AtomicLongArray(4), (sums, n) -> sums.addAndGet(n % 4, n) + "" + sums);
        rig.add("LongAdder", LongAdder::new, (sum, n) -> {
            sum.add(n);
            return n % 9 == 0 ? sum.sumThenReset() : sum;
        });
        rig.add(
                "Random",
                () -> new Random(1),
                (random, n) -> random.nextGaussian() + random.ints(2).sum());
        rig.add(
                "SplittableRandom",
                () -> new SplittableRandom(1),
                (random, n) -> random.nextInt(n + 1)
                        + random.split().nextDouble()
                        + random.doubles(2).sum());
        rig.add("statistics", DoubleSummaryStatistics::new, (statistics, n) -> {
            DoubleStream.of(n / 7.0, 0.1).forEach(statistics::accept);
            return statistics.getAverage() + " " + statistics;
        });
        rig.add(
                "statistics of a stream",
                () -> DoubleStream.of(0.1, 1e17, 0.3).summaryStatistics(),
                (statistics, n) -> {
                    statistics.accept(n / 3.0);
                    return statistics.getSum() + " " + statistics;
                });
    }

    private static Collection<Integer> collection(Collection<Integer> values, int n) {
        switch (n % 9) {
            case 0 -> values.remove(n % 64);
            case 1 -> values.removeIf(value -> value % 11 == n % 11);
            case 2 -> values.addAll(List.of(n % 61, n % 59, n % 53));
            case 3 -> values.retainAll(values.stream().skip(1).toList());
            case 4 -> {
                for (Iterator<Integer> each = values.iterator(); each.hasNext(); ) {
                    if (each.next() % 13 == n % 13) {
                        each.remove();
                    }
                }
            }
            default -> values.add(n % 64);
        }
        if (n < 10) {
            values.clear();
        }
        return values;
    }

    private static Object list(List<Integer> list, int n) {
        switch (n % 13) {
            case 0 -> list.sort(null);
            case 1 -> Collections.shuffle(list, new Random(n));
            case 2 -> list.subList(0, list.size() / 4).clear();
            case 3 -> list.replaceAll(value -> (value + n) % 64);
            case 4 -> list.add(list.size() / 2, n);
            default -> collection(list, n);
        }
        return list;
    }

    private static Object queue(Queue<Integer> queue, int n) {
        return n % 5 == 0 ? queue.poll() : collection(queue, n);
    }

    private static Map<Integer, Integer> map(Map<Integer, Integer> map, int n) {
        int key = n % 64;
        switch (n % 11) {
            case 0 -> map.remove(key);
            case 1 -> map.merge(key, n, Integer::sum);
            case 2 -> map.computeIfAbsent(key, absent -> n);
            case 3 -> map.replaceAll((any, value) -> value + 1);
            case 4 -> map.values().removeIf(value -> value % 7 == n % 7);
            case 5 -> map.entrySet().forEach(entry -> entry.setValue(entry.getValue() ^ n));
            case 6 -> map.get(key);
            default -> map.put(key, n);
        }
        return map;
    }
}
