package models.generated;

import java.io.StringWriter;
import java.text.DecimalFormat;
import java.time.DayOfWeek;
import java.util.AbstractMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Date;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.IntSummaryStatistics;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Set;
import java.util.Spliterator;
import java.util.SplittableRandom;
import java.util.Stack;
import java.util.StringJoiner;
import java.util.StringTokenizer;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.BaseStream;
import java.util.stream.Collector;
import java.util.stream.Stream;

/** What a process keeps for generated calls of the JDK. The generator takes each public field as a receiver and as an argument. */
@SuppressWarnings({"rawtypes", "unchecked"})
public final class JdkState {
    private static final int MOST = 40;

    public final ArrayList list = new ArrayList<>(List.of(3, 1, 2, 5, 4));
    public final List view = Collections.unmodifiableList(list);
    public final List subList = new ArrayList<>(List.of(3, 1, 2, 5, 4, 9)).subList(1, 5);
    public final LinkedList linked = new LinkedList<>(list);
    public final Vector vector = new Vector<>(list);
    public final Stack stack = new Stack<>();
    public final ArrayDeque deque = new ArrayDeque<>(list);
    public final PriorityQueue heap = new PriorityQueue<>(list);
    public final HashSet set = new HashSet<>(list);
    public final LinkedHashSet linkedSet = new LinkedHashSet<>(list);
    public final TreeSet treeSet = new TreeSet<>(list);
    public final HashMap map = new HashMap<>();
    public final Set keys = map.keySet();
    public final LinkedHashMap recent = new LinkedHashMap<>(4, 0.75f, true);
    public final TreeMap tree = new TreeMap<>();
    public final Hashtable table = new Hashtable<>();
    public final ConcurrentHashMap concurrent = new ConcurrentHashMap<>();
    public final CopyOnWriteArrayList copied = new CopyOnWriteArrayList<>(list);
    public final EnumMap days = new EnumMap<>(DayOfWeek.class);
    public final EnumSet daySet = EnumSet.of(DayOfWeek.MONDAY);
    public final Map.Entry entry = new AbstractMap.SimpleEntry<>(1, 2);
    public final ListIterator cursor = new LinkedList<>(list).listIterator();
    public final Iterator foreignCursor = Collections.nCopies(30, 1).iterator();
    public final Spliterator splitter = Arrays.spliterator(new Integer[] {1, 2, 3, 4, 5, 6, 7, 8});
    public final Stream stream = Stream.of(1, 2, 3);
    public final StringBuilder text = new StringBuilder("1234567");
    public final StringBuffer buffer = new StringBuffer("abcdefg");
    public final StringJoiner joiner = new StringJoiner(",");
    public final StringTokenizer tokens = new StringTokenizer("a b c d e f g h i j k l");
    public final StringWriter writer = new StringWriter();
    public final Matcher matcher = Pattern.compile("(\\d)").matcher("1a2b3c4d5");
    public final DecimalFormat format = new DecimalFormat("0.0");
    public final Date date = new Date(0);
    public final BitSet bits = BitSet.valueOf(new long[] {0b101101});
    public final Random random = new Random(1);
    public final SplittableRandom splittable = new SplittableRandom(1);
    public final IntSummaryStatistics statistics = new IntSummaryStatistics();
    public final AtomicBoolean flag = new AtomicBoolean();
    public final AtomicInteger counter = new AtomicInteger();
    public final AtomicLong total = new AtomicLong();
    public final AtomicReference reference = new AtomicReference<>(1);
    public final AtomicIntegerArray counters = new AtomicIntegerArray(8);
    public final AtomicLongArray totals = new AtomicLongArray(8);
    public final AtomicReferenceArray references = new AtomicReferenceArray<>(8);
    public final LongAdder adder = new LongAdder();
    public final DoubleAdder realAdder = new DoubleAdder();
    public final Integer[] boxes = {7, 3, 5, 1, 2, 6, 4, 0};
    public final int[] ints = {7, 3, 5, 1, 2, 6, 4, 0};
    public final long[] longs = {7, 3, 5, 1, 2, 6, 4, 0};
    public final double[] doubles = {7, 3, 5, 1, 2, 6, 4, 0};
    public final float[] floats = {7, 3, 5, 1, 2, 6, 4, 0};
    public final short[] shorts = {7, 3, 5, 1, 2, 6, 4, 0};
    public final byte[] bytes = {55, 51, 53, 49, 50, 54, 52, 48};
    public final char[] chars = "73512640".toCharArray();
    public final boolean[] flags = new boolean[8];

    private int calls;

    /** Called by every callback, so that one which runs on another thread, too often or unseen shows. */
    public int call() {
        return ++calls % 7;
    }

    /** What a supplier returns: state that the JDK may go on to change. */
    public Object container() {
        return List.of(list, map, concurrent, text, tree, copied, splitter, set).get(call());
    }

    /** Changes the state by other ways than the call that is tested, and keeps it small. */
    public void stir(int n) {
        for (Collection collection : List.of(list, linked, vector, stack, deque, heap, set, linkedSet, treeSet)) {
            if (collection.size() > MOST) {
                collection.clear();
            } else if (collection.size() < 5 || n % 4 == 0) {
                collection.add(n % 8);
            }
        }
        for (Map some : List.of(map, recent, tree, table)) {
            some.put(n % 8, n % 5);
        }
        text.setLength(Math.min(text.length(), MOST));
        text.append(n % 10);
        days.put(DayOfWeek.of(1 + n % 7), n);
        int at = n % 8;
        boxes[at] = n % 9;
        ints[at] = n % 9;
        longs[at] = n % 9;
        doubles[at] = n % 9;
        floats[at] = n % 9;
        shorts[at] = (short) (n % 9);
        bytes[at] = (byte) ('0' + n % 9);
        chars[at] = (char) ('0' + n % 9);
        flags[at] ^= true;
    }

    /** An abort of the event is an error, and passes. */
    public String nameOf(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return thrown.getClass().getName();
    }

    /** Words a result and the objects that a call was given. What is lazy is used. */
    public String show(Object... objects) {
        var words = new StringBuilder().append(calls);
        for (Object object : objects) {
            try {
                words.append(' ').append(wordsFor(object));
            } catch (RuntimeException refused) {
                words.append(refused.getClass().getName());
            }
        }
        return words.toString();
    }

    private String wordsFor(Object object) {
        if (object instanceof Stream<?> elements) {
            return show(elements.limit(6).toArray());
        } else if (object instanceof BaseStream<?, ?> numbers) {
            return wordsFor(numbers.iterator());
        } else if (object instanceof Collector collector) {
            return wordsFor(Stream.of(1, 2, 3, 2).collect(collector));
        } else if (object instanceof Iterator<?> elements) {
            return elements.hasNext() ? wordsFor(elements.next()) : "end";
        } else if (object instanceof Spliterator<?> elements) {
            return "" + elements.estimateSize();
        } else if (object instanceof Comparator comparator) {
            return "" + comparator.compare(1, 2);
        } else if (object instanceof Random generator) {
            return "" + generator.nextInt();
        } else if (object instanceof SplittableRandom generator) {
            return "" + generator.nextInt();
        } else if (object instanceof DecimalFormat decimal) {
            return decimal.toPattern();
        } else if (object instanceof StringTokenizer words) {
            return "" + words.countTokens();
        } else if (object != null && object.getClass().isArray()) {
            return withoutIdentity(Arrays.deepToString(new Object[] {object}));
        }
        return withoutIdentity(String.valueOf(object));
    }

    /** An object with no text of its own shows its identity. */
    private static String withoutIdentity(String text) {
        return text.contains("@") ? "" : text;
    }
}
