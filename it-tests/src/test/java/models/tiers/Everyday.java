package models.tiers;

import java.awt.Point;
import java.awt.geom.Point2D;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.text.SimpleDateFormat;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.Collection;
import java.util.Collections;
import java.util.Date;
import java.util.Deque;
import java.util.GregorianCalendar;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Queue;
import java.util.StringJoiner;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.regex.Pattern;

/** The classes that sequential code keeps as plain state, although they were made for threads or hide their state. */
public final class Everyday {
    private static final AtomicIntegerFieldUpdater<Counted> COUNT =
            AtomicIntegerFieldUpdater.newUpdater(Counted.class, "count");
    private static final System.Logger QUIET = System.getLogger("everyday");
    private static final ThreadLocal<Integer> SETTING = ThreadLocal.withInitial(() -> 7);
    private static final TimeZone UTC = TimeZone.getTimeZone("UTC");

    private Everyday() {}

    static final class Counted {
        volatile int count;

        public int add(int n) {
            count += n;
            return count;
        }
    }

    /** Few of its hash codes differ, so that bins become trees. */
    record Clash(int n) implements Comparable<Clash> {
        @Override
        public boolean equals(Object other) {
            return other instanceof Clash clash && clash.n == n;
        }

        @Override
        public int hashCode() {
            return n % 3;
        }

        @Override
        public int compareTo(Clash other) {
            return n - other.n;
        }
    }

    public static void main(String[] arguments) throws NoSuchMethodException {
        var rig = new Rig();
        addQueues(rig);
        addMaps(rig);
        addSetsAndLists(rig);
        addValues(rig);
        addCalls(rig);
        SETTING.get();
        rig.run(150);
    }

    private static void addQueues(Rig rig) {
        rig.add("ConcurrentLinkedQueue", ConcurrentLinkedQueue<Integer>::new, Everyday::queue);
        rig.add("ConcurrentLinkedDeque", ConcurrentLinkedDeque<Integer>::new, Everyday::deque);
        rig.add("LinkedBlockingQueue", LinkedBlockingQueue<Integer>::new, Everyday::blocking);
        rig.add("LinkedBlockingDeque", LinkedBlockingDeque<Integer>::new, Everyday::deque);
        rig.add("ArrayBlockingQueue", () -> new ArrayBlockingQueue<Integer>(9), Everyday::blocking);
        rig.add(
                "PriorityBlockingQueue",
                () -> new PriorityBlockingQueue<Integer>(2, (a, b) -> a % 5 - b % 5),
                Everyday::blocking);
    }

    private static Object queue(Queue<Integer> queue, int n) {
        switch (n % 11) {
            case 0, 1, 2, 3, 4 -> queue.offer(n);
            case 5, 6, 7 -> queue.poll();
            case 8 -> queue.removeIf(element -> element % 4 == 0);
            case 9 -> removeSecond(queue.iterator());
            default -> queue.remove(queue.isEmpty() ? (Integer) n : queue.peek());
        }
        return n % 3 == 0 ? queue.peek() : queue.size() + " " + queue;
    }

    private static void removeSecond(Iterator<?> elements) {
        for (int i = 0; i < 2 && elements.hasNext(); i++) {
            elements.next();
            if (i == 1) {
                elements.remove();
            }
        }
    }

    private static Object deque(Deque<Integer> deque, int n) {
        if (n % 7 == 0) {
            deque.push(n);
        }
        return n % 7 == 1 ? deque.pollLast() : queue(deque, n);
    }

    private static Object blocking(BlockingQueue<Integer> queue, int n) throws InterruptedException {
        if (n % 13 == 0 && queue.remainingCapacity() > 0) {
            queue.put(n);
        } else if (n % 13 < 3 && !queue.isEmpty()) {
            return n % 13 == 1 ? queue.take() : queue.poll(1, TimeUnit.DAYS);
        } else if (n % 97 == 0) {
            return queue.drainTo(new ArrayList<>());
        }
        return queue(queue, n);
    }

    private static void addMaps(Rig rig) {
        rig.add("ConcurrentHashMap", ConcurrentHashMap<Integer, Integer>::new, (map, n) -> map(map, n * 37 % 400, n));
        rig.add(
                "ConcurrentHashMap of trees",
                ConcurrentHashMap<Clash, Integer>::new,
                (map, n) -> map(map, new Clash(n % 90), n));
        rig.add(
                "ConcurrentHashMap of chains",
                ConcurrentHashMap<Long, Integer>::new,
                (map, n) -> map(map, n % 23 * 256L, n));
        rig.add(
                "ConcurrentSkipListMap",
                ConcurrentSkipListMap<Integer, Integer>::new,
                (map, n) -> map(map, n % 50, n) + " " + map.headMap(20).pollFirstEntry());
        rig.add("WeakHashMap", WeakHashMap<Integer, Integer>::new, (map, n) -> map(map, n % 60, n));
        rig.add(
                "synchronizedMap",
                () -> Collections.synchronizedMap(new TreeMap<Integer, Integer>()),
                (map, n) -> map(map, n % 20, n));
    }

    private static <K> Object map(Map<K, Integer> map, K key, int n) {
        switch (n % 9) {
            case 0, 1 -> map.put(key, n);
            case 2, 3 -> map.merge(key, n, Integer::sum);
            case 4 -> map.computeIfAbsent(key, absent -> n);
            case 5 -> map.remove(key);
            case 6 ->
                map.entrySet().forEach(entry -> {
                    if (!(map instanceof ConcurrentSkipListMap)) {
                        entry.setValue(entry.getValue() % 999 + 1);
                    }
                });
            case 7 -> removeSecond(map.values().iterator());
            default -> map.keySet().remove(key);
        }
        return n % 2 == 0 ? map.get(key) : map.size() + " " + map;
    }

    private static void addSetsAndLists(Rig rig) {
        rig.add("newKeySet", ConcurrentHashMap::<Integer>newKeySet, Everyday::collection);
        rig.add("ConcurrentSkipListSet", ConcurrentSkipListSet<Integer>::new, Everyday::collection);
        rig.add("CopyOnWriteArrayList", CopyOnWriteArrayList<Integer>::new, Everyday::collection);
        rig.add("CopyOnWriteArraySet", CopyOnWriteArraySet<Integer>::new, Everyday::collection);
        rig.add("synchronizedList", () -> Collections.synchronizedList(new ArrayList<Integer>()), Everyday::collection);
        rig.add(
                "newSetFromMap",
                () -> Collections.newSetFromMap(new HashMap<Integer, Boolean>()),
                Everyday::collection);
        rig.add(
                "weak newSetFromMap",
                () -> Collections.newSetFromMap(new WeakHashMap<Integer, Boolean>()),
                Everyday::collection);
    }

    private static Object collection(Collection<Integer> values, int n) {
        if (n % 3 > 0) {
            values.add(n % 70);
        } else if (n % 2 == 0) {
            values.remove(n % 70);
        } else {
            values.removeIf(value -> value % 9 == 0);
        }
        return new ArrayList<>(values) + " "
                + values.stream().mapToInt(value -> value).sum();
    }

    private static void addValues(Rig rig) {
        rig.add("Date", () -> new Date(0), (date, n) -> {
            date.setTime(date.getTime() + n * 1_000_000L);
            return date + " " + date.after(new Date(n));
        });
        rig.add("Calendar", () -> calendar(), (calendar, n) -> {
            // A field that is only set waits for the next read.
            calendar.set(n % 2 == 0 ? Calendar.MONTH : Calendar.DAY_OF_MONTH, n % 32);
            if (n % 3 == 0) {
                calendar.add(Calendar.HOUR, n);
            }
            return n % 5 == 0 ? calendar.getTime().getTime() : 0;
        });
        rig.add("SimpleDateFormat", () -> new SimpleDateFormat("yyyy-MM-dd HH:mm"), (format, n) -> {
            if (n % 10 == 0) {
                format.applyPattern(n % 20 == 0 ? "d MMM yy" : "yyyy-MM-dd HH:mm");
            }
            return format.parse(format.format(new Date(n * 99_999_999L))).getTime();
        });
        rig.add(
                "Matcher",
                () -> Pattern.compile("(\\d)(\\d)?").matcher("1 23 4 56"),
                (matcher, n) -> matcher.find()
                        ? matcher.group()
                        : matcher.reset("7 " + n + " 8").regionEnd());
        rig.add(
                "StringJoiner",
                () -> new StringJoiner(","),
                (joiner, n) -> joiner.add("" + n % 10).length() % 4 == 0 ? joiner.toString() : "");
        rig.add("LongAccumulator", () -> new LongAccumulator((a, b) -> a * 3 + b, 1), (sum, n) -> {
            sum.accumulate(n);
            return sum.get();
        });
        rig.add("Point", Point::new, (point, n) -> {
            point.x += n;
            point.translate(1, n % 3);
            return point + " " + new Point2D.Double(n, 1).distance(point);
        });
        rig.add(
                "ByteBuffer",
                () -> new byte[8],
                (bytes, n) -> ByteBuffer.wrap(bytes).putShort(n % 7, (short) n).getLong(0)
                        + ByteBuffer.allocate(4).putInt(n).flip().get(3));
    }

    private static Calendar calendar() {
        var calendar = new GregorianCalendar(UTC);
        calendar.setTimeInMillis(0);
        return calendar;
    }

    private static void addCalls(Rig rig) throws NoSuchMethodException {
        rig.add("ThreadLocal", () -> ThreadLocal.withInitial(() -> 1), (local, n) -> {
            if (n % 10 == 0) {
                local.remove();
            }
            local.set(local.get() * 3 + n + SETTING.get());
            return local.get();
        });
        rig.add("field updater", Counted::new, (counted, n) -> COUNT.addAndGet(counted, n) + COUNT.get(counted));
        Method add = Counted.class.getMethod("add", int.class);
        rig.add("Method.invoke", Counted::new, (counted, n) -> add.invoke(counted, n));
        Executor direct = Runnable::run;
        rig.add("direct executor", Counted::new, (counted, n) -> {
            direct.execute(() -> counted.add(n));
            return counted.count;
        });
        rig.add("System.Logger", n -> {
            QUIET.log(System.Logger.Level.DEBUG, "never {0}", n);
            return QUIET.isLoggable(System.Logger.Level.TRACE);
        });
    }
}
