package dev.weft.internal.jdk;

import dev.weft.internal.types.Internals;
import dev.weft.internal.types.WovenClasses;
import dev.weft.internal.undo.Undo;
import dev.weft.internal.undo.UndoLog;
import java.lang.reflect.Method;
import java.text.Format;
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/**
 * The holders that are saved field by field, which needs {@link Internals}. The model keeps the real classes, so the concurrent
 * collections stay safe for its own threads.
 */
public final class CopiedClasses {
    private static final String CONCURRENT = "java.util.concurrent.";

    private static final Set<String> COLLECTIONS = Set.of(
            CONCURRENT + "ConcurrentHashMap",
            CONCURRENT + "ConcurrentSkipListMap",
            CONCURRENT + "ConcurrentLinkedQueue",
            CONCURRENT + "ConcurrentLinkedDeque",
            CONCURRENT + "LinkedBlockingQueue",
            CONCURRENT + "LinkedBlockingDeque",
            CONCURRENT + "ArrayBlockingQueue",
            CONCURRENT + "PriorityBlockingQueue",
            CONCURRENT + "CopyOnWriteArrayList",
            CONCURRENT + "CopyOnWriteArraySet",
            "java.util.WeakHashMap");

    /** Those that keep what a read has worked out. */
    private static final Set<String> LAZY = Set.of(
            "java.util.Date",
            "java.util.GregorianCalendar",
            "java.text.SimpleDateFormat",
            "java.util.regex.Matcher",
            "java.util.StringJoiner");

    private static final Set<String> OTHERS = Set.of(
            CONCURRENT + "atomic.LongAccumulator",
            CONCURRENT + "atomic.DoubleAccumulator",
            "java.awt.Point",
            "java.awt.Dimension",
            "java.awt.Rectangle",
            "java.awt.geom.Point2D$Double",
            "java.awt.geom.Point2D$Float",
            "java.awt.geom.Rectangle2D$Double",
            "java.awt.geom.Line2D$Double");

    /** For the views, entries and wrappers that have no state of their own, the field that leads towards it. */
    private static final Map<String, String> WINDOWS = windows();

    private static final ClassValue<Boolean> HASHES_PURELY = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            try {
                Method method = type.getMethod("hashCode");
                return method.isSynthetic()
                        || (WovenClasses.isJdk(method.getDeclaringClass())
                                && !Iterable.class.isAssignableFrom(type)
                                && Kinds.of(type) == Kind.PLAIN
                                && !Map.class.isAssignableFrom(type));
            } catch (NoSuchMethodException | LinkageError unknown) {
                return false;
            }
        }
    };

    private CopiedClasses() {}

    private static Map<String, String> windows() {
        Map<String, String> windows = new HashMap<>();
        for (String view : List.of("KeySetView", "ValuesView", "EntrySetView", "MapEntry")) {
            windows.put(CONCURRENT + "ConcurrentHashMap$" + view, "map");
        }
        for (String view : List.of("KeySet", "Values", "EntrySet")) {
            windows.put(CONCURRENT + "ConcurrentSkipListMap$" + view, "m");
            windows.put("java.util.WeakHashMap$" + view, "this$0");
        }
        windows.put(CONCURRENT + "ConcurrentSkipListMap$SubMap", "m");
        windows.put(CONCURRENT + "ConcurrentSkipListSet", "m");
        windows.put("java.util.Collections$SetFromMap", "m");
        windows.put("java.util.ReverseOrderListView", "base");
        windows.put("java.util.ReverseOrderListView$Rand", "base");
        for (String type : List.of("Collection", "List", "RandomAccessList", "Set", "SortedSet", "NavigableSet")) {
            windows.put("java.util.Collections$Synchronized" + type, "c");
        }
        for (String type : List.of("Map", "SortedMap", "NavigableMap")) {
            windows.put("java.util.Collections$Synchronized" + type, "m");
        }
        return windows;
    }

    /** Returns null unless the class is one of these, and can be looked into. */
    static @Nullable Kind kindOf(Class<?> type) {
        String name = type.getName();
        if (!Internals.areOpen()) {
            return null;
        } else if (WINDOWS.containsKey(name)) {
            return Kind.WINDOW;
        } else if (name.equals("java.util.WeakHashMap$Entry")) {
            return Kind.VIEW;
        }
        return COLLECTIONS.contains(name) || LAZY.contains(name) || OTHERS.contains(name) ? Kind.HOLDER : null;
    }

    /** Returns the object whose state a {@link Kind#WINDOW} shows. Any other is returned as it is. */
    public static Object behind(Object object) {
        Object at = object;
        while (Kinds.of(at.getClass()) == Kind.WINDOW) {
            at = Objects.requireNonNull(Internals.get(
                    at, Objects.requireNonNull(WINDOWS.get(at.getClass().getName()))));
        }
        return at;
    }

    /** Whether reading a holder may change it. */
    public static boolean isLazy(Object holder) {
        return holder instanceof Date
                || holder instanceof Calendar
                || holder instanceof Format
                || holder instanceof StringJoiner
                || holder instanceof Matcher;
    }

    /** Whether a holder is of the kind through which threads hand each other work. */
    public static boolean isForThreads(Object holder) {
        return (holder instanceof Collection || holder instanceof ConcurrentMap) && !(holder instanceof EnumSet);
    }

    /** Whether a holder would read an object that may change, and has no barriers of its own. */
    public static boolean readsUnseen(Object holder) {
        if (!(holder instanceof Matcher)) {
            return false;
        }
        Object text = Backtracking.unpolled(Internals.get(holder, "text"));
        return text != null && Kinds.of(text.getClass()) != Kind.PLAIN;
    }

    static Undo ofWhole(Object holder, UndoLog log) {
        FieldSnapshot snapshot = new FieldSnapshot();
        snapshot.addWhole(holder);
        log.addBytes(snapshot.bytes());
        return snapshot;
    }

    /** Returns what undoes adding or removing one element at either end of a linked queue, or null if the whole must be saved. */
    static @Nullable Undo ofEnds(Object holder) {
        if (holder instanceof LinkedBlockingQueue) {
            return new LinkedQueueEnds(holder);
        }
        FieldSnapshot snapshot = new FieldSnapshot();
        snapshot.add(holder);
        if (holder instanceof LinkedBlockingDeque) {
            addTwo(snapshot, Internals.get(holder, "first"), "next");
            addTwo(snapshot, Internals.get(holder, "last"), "prev");
        } else if (!(holder instanceof ConcurrentLinkedQueue)
                || !addRun(snapshot, Internals.get(holder, "head"), 2)
                || !addRun(snapshot, Internals.get(holder, "tail"), Integer.MAX_VALUE)) {
            return null;
        }
        return snapshot;
    }

    private static void addTwo(FieldSnapshot snapshot, @Nullable Object node, String link) {
        snapshot.add(node);
        snapshot.add(node == null ? null : Internals.get(node, link));
    }

    /** Saves nodes until so many have had an item. Returns false if one has left the queue, and links to itself. */
    private static boolean addRun(FieldSnapshot snapshot, @Nullable Object first, int items) {
        int left = items;
        for (Object node = first; node != null && left > 0; ) {
            snapshot.add(node);
            left -= Internals.get(node, "item") == null ? 0 : 1;
            Object next = Internals.get(node, "next");
            if (next == node) {
                return false;
            }
            node = next;
        }
        return true;
    }

    /** Returns what undoes a change to one key of a hash table, or null if the whole must be saved. */
    public static @Nullable Undo ofKey(Object holder, @Nullable Object key) {
        if (!(holder instanceof ConcurrentHashMap)
                || key == null
                || !(key instanceof Integer || key instanceof String || HASHES_PURELY.get(key.getClass()))) {
            return null;
        }
        return HashBin.of(holder, key.hashCode());
    }
}
