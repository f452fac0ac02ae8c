package dev.weft.internal.jdk;

import dev.weft.internal.undo.Undo;
import dev.weft.internal.undo.UndoLog;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** Saves JDK objects that cannot have twins, because their classes or methods are final, through their public methods. */
public final class Snapshots {
    /** The part that a write may change: anything. */
    public static final int WHOLE = -1;

    /** The part that a write may change: only what it adds at the end. */
    public static final int END = -2;

    /** The part that a write may change: one element at either end of a queue. */
    public static final int ENDS = -3;

    private static final Set<Class<?>> CLASSES = Set.of(
            StringBuilder.class,
            BitSet.class,
            EnumMap.class,
            AtomicBoolean.class,
            AtomicInteger.class,
            AtomicLong.class,
            AtomicReference.class,
            AtomicIntegerArray.class,
            AtomicLongArray.class,
            AtomicReferenceArray.class,
            LongAdder.class,
            DoubleAdder.class);

    private Snapshots() {}

    static boolean covers(Class<?> type) {
        return CLASSES.contains(type) || EnumSet.class.isAssignableFrom(type);
    }

    /** Returns what undoes a write to one part, or null if the whole must be saved. */
    @SuppressWarnings("unchecked")
    public static @Nullable Undo ofPart(Object holder, int part) {
        if (part == END && holder instanceof StringBuilder text) {
            int length = text.length();
            return () -> text.setLength(length);
        } else if (part == ENDS && holder instanceof Queue) {
            return CopiedClasses.ofEnds(holder);
        } else if (part < 0) {
            return null;
        } else if (holder instanceof BitSet bits) {
            boolean bit = bits.get(part);
            return part < bits.size() ? () -> bits.set(part, bit) : null;
        } else if (holder instanceof AtomicIntegerArray ints && part < ints.length()) {
            int value = ints.get(part);
            return () -> ints.set(part, value);
        } else if (holder instanceof AtomicLongArray longs && part < longs.length()) {
            long value = longs.get(part);
            return () -> longs.set(part, value);
        } else if (holder instanceof AtomicReferenceArray<?> references && part < references.length()) {
            Object value = references.get(part);
            return () -> ((AtomicReferenceArray<Object>) references).set(part, value);
        }
        return null;
    }

    public static Undo ofWhole(Object holder, UndoLog log) {
        if (holder instanceof StringBuilder text) {
            String saved = text.toString();
            log.addBytes(saved.length());
            return () -> text.replace(0, text.length(), saved);
        } else if (holder instanceof BitSet bits) {
            long[] saved = bits.toLongArray();
            int size = bits.size();
            log.addBytes(8L * saved.length);
            return () -> restore(bits, saved, size);
        } else if (holder instanceof EnumSet<?> set) {
            return ofEnumSet(set);
        } else if (holder instanceof EnumMap<?, ?> map) {
            return ofEnumMap(map);
        }
        return covers(holder.getClass()) ? ofAtomic(holder) : CopiedClasses.ofWhole(holder, log);
    }

    /** A model sees the capacity through {@link BitSet#size}. Cloning trims a set, and an empty one grows exactly. */
    @SuppressWarnings("ReturnValueIgnored")
    private static void restore(BitSet bits, long[] words, int size) {
        bits.clear();
        if (bits.size() != size) {
            bits.clone();
            if (size > 0) {
                bits.set(size - 1);
                bits.clear();
            }
        }
        bits.or(BitSet.valueOf(words));
    }

    private static <E extends Enum<E>> Undo ofEnumSet(EnumSet<E> set) {
        EnumSet<E> saved = set.clone();
        return () -> {
            set.clear();
            set.addAll(saved);
        };
    }

    private static <K extends Enum<K>, V> Undo ofEnumMap(EnumMap<K, V> map) {
        EnumMap<K, V> saved = map.clone();
        return () -> {
            map.clear();
            map.putAll(saved);
        };
    }

    @SuppressWarnings("unchecked")
    private static Undo ofAtomic(Object holder) {
        if (holder instanceof AtomicLong atomic) {
            long saved = atomic.get();
            return () -> atomic.set(saved);
        } else if (holder instanceof AtomicInteger atomic) {
            int saved = atomic.get();
            return () -> atomic.set(saved);
        } else if (holder instanceof AtomicBoolean atomic) {
            boolean saved = atomic.get();
            return () -> atomic.set(saved);
        } else if (holder instanceof AtomicReference<?> atomic) {
            Object saved = atomic.get();
            return () -> ((AtomicReference<Object>) atomic).set(saved);
        } else if (holder instanceof LongAdder adder) {
            long saved = adder.sum();
            return () -> adder.add(saved - adder.sum());
        } else if (holder instanceof DoubleAdder adder) {
            double saved = adder.sum();
            return () -> {
                adder.reset();
                adder.add(saved);
            };
        }
        List<Undo> elements = new ArrayList<>();
        for (Undo element = ofPart(holder, 0); element != null; element = ofPart(holder, elements.size())) {
            elements.add(element);
        }
        return () -> elements.forEach(Undo::undo);
    }
}
