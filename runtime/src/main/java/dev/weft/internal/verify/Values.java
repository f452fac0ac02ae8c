package dev.weft.internal.verify;

import dev.weft.Event;
import dev.weft.LogicalProcess;
import dev.weft.internal.jdk.Contents;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.types.WovenClasses;
import java.lang.reflect.Array;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the objects whose fields a digest does not: values, arrays, and the JDK's containers and their twins. */
final class Values {
    private Values() {}

    static long mix(long digest, long value) {
        long mixed = (digest ^ value) * 0x9E3779B97F4A7C15L + 1;
        return mixed ^ (mixed >>> 29);
    }

    /** Whether the object never changes, and its identity is of no interest. */
    static boolean isValue(Object object) {
        return object instanceof String
                || object instanceof Double
                || object instanceof Integer
                || object instanceof Long
                || object instanceof Boolean
                || object instanceof Float
                || object instanceof Character
                || object instanceof Short
                || object instanceof Byte;
    }

    static long ofValue(Object value) {
        if (value instanceof Double number) {
            return Double.doubleToLongBits(number);
        }
        return value instanceof Long number ? number : value.hashCode();
    }

    /** Returns what tells an object from others of its class in every run, or 0. */
    static long label(Object object) {
        if (object instanceof Enum<?> constant) {
            return constant.name().hashCode();
        } else if (object instanceof LogicalProcess process) {
            try {
                return process.id();
            } catch (IllegalStateException neverAdded) {
                return -1;
            }
        }
        return object instanceof Event && WovenClasses.isWefts(object.getClass()) ? object.hashCode() : 0;
    }

    /** Whether {@link #forEachPart} looks inside an object that is not an array. */
    static boolean hasParts(Object object) {
        if (object instanceof Collection<?> || object instanceof Map<?, ?>) {
            // The collector decides what a weak map holds.
            return !(object instanceof WeakHashMap<?, ?>) && inheritsContents(object.getClass());
        }
        return isJdks(object.getClass())
                && (object instanceof Optional<?>
                        || object instanceof AtomicReference<?>
                        || object instanceof AtomicReferenceArray<?>
                        || printsItsState(object));
    }

    private static boolean isJdks(Class<?> type) {
        return WovenClasses.isJdk(type) || Kinds.isTwin(type);
    }

    /** A model's own collection is read through its fields, because its methods may have effects. */
    private static boolean inheritsContents(Class<?> type) {
        Class<?> ancestor = type;
        while (!isJdks(ancestor)) {
            ancestor = ancestor.getSuperclass();
        }
        return ancestor == type
                || (ancestor != Object.class && !ancestor.getSimpleName().startsWith("Abstract"));
    }

    private static boolean printsItsState(Object object) {
        return object instanceof Number
                || object instanceof CharSequence
                || object instanceof BitSet
                || object instanceof AtomicBoolean
                || object instanceof AtomicIntegerArray
                || object instanceof AtomicLongArray
                || object instanceof IntSummaryStatistics
                || object instanceof LongSummaryStatistics
                || object instanceof DoubleSummaryStatistics
                || object instanceof TemporalAccessor
                || object instanceof TemporalAmount
                || object instanceof UUID;
    }

    static void forEachPart(Object object, Consumer<@Nullable Object> visitor) {
        if (object instanceof Collection<?> || object instanceof Map<?, ?>) {
            Contents.forEachElement(object, visitor);
        } else if (!Contents.forEachHeld(object, visitor)) {
            visitor.accept(object.getClass().isArray() ? ofPrimitives(object) : object.toString());
        }
    }

    private static long ofPrimitives(Object array) {
        long digest = Array.getLength(array);
        if (array instanceof long[] longs) {
            for (long element : longs) {
                digest = mix(digest, element);
            }
        } else if (array instanceof double[] doubles) {
            for (double element : doubles) {
                digest = mix(digest, Double.doubleToLongBits(element));
            }
        } else if (array instanceof int[] ints) {
            for (int element : ints) {
                digest = mix(digest, element);
            }
        } else {
            digest = mix(digest, Arrays.deepHashCode(new Object[] {array}));
        }
        return digest;
    }
}
