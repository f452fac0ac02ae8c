package dev.weft.hooks;

import dev.weft.internal.console.ConsoleStreams;
import dev.weft.internal.console.TextConsole;
import dev.weft.internal.jdk.Kind;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.jdk.Snapshots;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.ClusterMode;
import dev.weft.internal.state.EventRunner;
import dev.weft.internal.state.JdkHolderBarrier;
import dev.weft.internal.state.ModelFrames;
import dev.weft.internal.state.SplitMix;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.stats.SlowPathKind;
import dev.weft.internal.types.InlineCaches;
import java.io.PrintStream;
import java.text.DecimalFormat;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Hooks around calls into the JDK, whose code has no barriers. Those that judge an object return the context for the
 * hooks on the arguments of a call to it, which is null if the object's code is woven.
 */
public final class Calls {
    private Calls() {}

    private static boolean isForeign(Object object) {
        // Where the compiler knows the class, the first tests leave nothing to run.
        return !Kinds.hasTwinMark(object.getClass()) && !isSimpleOrWoven(object);
    }

    private static boolean isSimpleOrWoven(Object object) {
        return object instanceof SplitMix
                || object instanceof Integer
                || object instanceof String
                || Kinds.knownWoven(object.getClass());
    }

    /** Whether a call on {@code object} needs no hook, as it is a twin or null. */
    public static boolean isTwin(@Nullable Object object) {
        return object == null || Kinds.hasTwinMark(object.getClass());
    }

    /** Whether a step of an iterator that has passed {@link #iterates} needs no hook. */
    public static boolean isSelfContained(@Nullable Object iterator) {
        return iterator == null
                || Kinds.hasTwinMark(iterator.getClass())
                || Kinds.isImmutableListIterator(iterator.getClass());
    }

    /**
     * In place of {@link #derived}, for the iterator of a for-each loop.
     *
     * @param judged what the hook before the call returned
     */
    public static void iterates(
            @Nullable Object iterator, Object source, @Nullable Context judged, @Nullable Context context) {
        if (context != null && iterator != null && !Kinds.hasTwinMark(iterator.getClass())) {
            iteratesForeign(iterator, source, judged, context);
        }
    }

    /** An iterator that an immutable list has just made can be nobody else's. */
    private static void iteratesForeign(Object iterator, Object source, @Nullable Context judged, Context context) {
        if (!Kinds.isImmutableListIterator(iterator.getClass())) {
            derived(iterator, source, judged);
        } else if (!Kinds.isImmutableList(source.getClass())) {
            derived(iterator, source, judged);
            reads(iterator, context);
        }
    }

    /** Whether a call on {@code object} needs no hook, as it is null or of the class that this place has learnt. */
    public static boolean isKnown(@Nullable Object object, int place) {
        return object == null || InlineCaches.has(place, object.getClass());
    }

    /** Follows {@link #isKnown} when that fails. A place keeps the first class that needs no hook. */
    public static void learn(Object object, int place) {
        if (InlineCaches.isFree(place) && !isForeign(object) && !mayInheritEquals(object)) {
            InlineCaches.put(place, object.getClass());
        }
    }

    /** Before a call that only reads {@code object}. */
    public static @Nullable Context reads(@Nullable Object object, @Nullable Context context) {
        if (context == null || object == null) {
            return null;
        } else if (Kinds.isImmutableList(object.getClass())) {
            return context;
        }
        return isForeign(object) ? ((AccessTracker) context).jdk.reads(object) : null;
    }

    /** Before a call that prints, hashes or compares {@code object}, and so reads what it contains too. */
    public static @Nullable Context renders(@Nullable Object object, @Nullable Context context) {
        return context != null && object != null && isForeign(object)
                ? ((AccessTracker) context).jdk.renders(object)
                : null;
    }

    /** Before {@code object.equals}, which a woven set or map may have inherited from the JDK. */
    public static @Nullable Context equates(@Nullable Object object, @Nullable Context context) {
        return object != null && mayInheritEquals(object) ? inherited(object, context) : renders(object, context);
    }

    private static boolean mayInheritEquals(Object object) {
        return object instanceof AbstractSet || object instanceof AbstractMap;
    }

    private static @Nullable Context inherited(Object object, @Nullable Context context) {
        renders(object, context);
        return context;
    }

    /** Before a call that may change {@code object}. */
    public static @Nullable Context writes(@Nullable Object object, @Nullable Context context) {
        return writesPart(object, Snapshots.WHOLE, context);
    }

    /** Before a twin hands one of its elements to a consumer, which is most often a stream's sink. */
    public static void feeds(@Nullable Object consumer, @Nullable Object element, @Nullable Context context) {
        if (context != null && consumer != null && !((AccessTracker) context).jdk.wasFed(consumer, element)) {
            feedsOthers(consumer, element, (AccessTracker) context);
        }
    }

    @OutOfLine
    private static void feedsOthers(Object consumer, @Nullable Object element, AccessTracker tracker) {
        boolean woven = writes(consumer, tracker) == null;
        boolean looked = !woven && renders(element, tracker) != null;
        if (element != null && !looked && (woven || tracker.jdk.wasFoundPlain(consumer.getClass()))) {
            tracker.jdk.fed(consumer, element);
        }
    }

    /** Before a call that only adds to the end of {@code object}. */
    public static @Nullable Context appends(@Nullable Object object, @Nullable Context context) {
        return writesPart(object, Snapshots.END, context);
    }

    /** Before a call that changes only one bit or element of {@code object}. */
    public static @Nullable Context writesAt(@Nullable Object object, int index, @Nullable Context context) {
        return writesPart(object, Math.max(index, Snapshots.WHOLE), context);
    }

    /** Before a call that only adds or removes one element at an end of {@code object}, if that is a queue. */
    public static @Nullable Context writesEnd(@Nullable Object object, @Nullable Context context) {
        return writesPart(object, Snapshots.ENDS, context);
    }

    /** Before a call that only changes one key of {@code object}, if that is a map or a set. */
    public static @Nullable Context writesKey(
            @Nullable Object object, @Nullable Object key, @Nullable Context context) {
        if (context == null || object == null || Kinds.hasTwinMark(object.getClass()) || isSimpleOrWoven(object)) {
            return null;
        }
        return ((AccessTracker) context).jdk.writes(object, Snapshots.WHOLE, key);
    }

    private static @Nullable Context writesPart(@Nullable Object object, int part, @Nullable Context context) {
        if (context == null || object == null || Kinds.hasTwinMark(object.getClass())) {
            return null;
        } else if (((AccessTracker) context).jdk.wasFoundPlain(object.getClass())) {
            return context;
        }
        return isSimpleOrWoven(object) ? null : ((AccessTracker) context).jdk.writes(object, part);
    }

    /** Before a message is logged. One below the logger's level changes nothing. */
    public static void logs(@Nullable Logger logger, @Nullable Level level, @Nullable Context context) {
        if (context != null && logger != null && level != null) {
            reads(logger, context);
            if (logger.isLoggable(level)) {
                ((AccessTracker) context).slowPaths.output(SlowPathKind.LOGGING, "logs through java.util.logging");
            }
        }
    }

    /** Before a stream is made from a spliterator. */
    public static void streams(boolean parallel, @Nullable Context context) {
        if (parallel) {
            Barriers.runAlone(SlowPathKind.PARALLEL_STREAM, "makes a parallel stream", context);
        }
    }

    /** Returns what to format with: a copy of a kept {@link DecimalFormat}, whose {@code format} uses its fields as scratch. */
    public static @Nullable Object format(@Nullable Object format, @Nullable Context context) {
        if (context == null || format == null || format.getClass() != DecimalFormat.class) {
            return format;
        }
        ThreadContext.preventReplay();
        return ((AccessTracker) context).jdk.scratchFor((DecimalFormat) format);
    }

    /** Returns {@code other} if it has the class of {@code self}, and otherwise {@code self}. */
    public static Object sameClass(@Nullable Object other, Object self) {
        return other != null && other.getClass() == self.getClass() ? other : self;
    }

    /** After a call that made {@code object}. It is the running event's to change. */
    public static void made(@Nullable Object object, @Nullable Context context) {
        if (context != null && object != null && isForeign(object)) {
            ((AccessTracker) context).jdk.made(object);
        }
    }

    /** After a call that asked {@code source} for an iterator, a view or its next element. */
    public static void derived(@Nullable Object result, Object source, @Nullable Context context) {
        if (context != null && result != null && isForeign(result)) {
            ((AccessTracker) context).jdk.derived(source, result);
        }
    }

    /** Before a JDK wrapper takes {@code object}, which it will then use without barriers. */
    public static void wrapped(@Nullable Object object, @Nullable Context context) {
        if (object != null && isForeign(object)) {
            JdkHolderBarrier.pin(object, (AccessTracker) context);
        }
    }

    /** The same for a wrapper that is a {@link Kind#WINDOW} if the agent runs. */
    public static void shown(@Nullable Object object, @Nullable Context context) {
        if (!Kinds.hasWindows()) {
            wrapped(object, context);
        }
    }

    /** Returns a stream that passes each element to {@link Elements#returned}, for an operation that compares them. */
    public static <T> @Nullable Stream<T> rendering(@Nullable Stream<T> stream, @Nullable Context context) {
        if (context == null || stream == null || Kinds.of(stream.getClass()) != Kind.TEMPORARY) {
            return stream;
        }
        writes(stream, context);
        Stream<T> rendering = stream.peek(element -> Elements.returned(element, context));
        made(rendering, context);
        return rendering;
    }

    /** Returns the accumulator for a model to call itself. The JDK's write, unseen, to a container that may be kept. */
    public static <A, T> @Nullable BiConsumer<A, T> accumulator(@Nullable BiConsumer<A, T> accumulator) {
        if (accumulator == null || Kinds.isModels(accumulator.getClass())) {
            return accumulator;
        }
        return (container, element) -> {
            ThreadContext.runAlone("calls the accumulator of a JDK collector");
            handOver(container);
            accumulator.accept(container, element);
        };
    }

    /** Like {@link #accumulator}. */
    public static <A> @Nullable BinaryOperator<A> combiner(@Nullable BinaryOperator<A> combiner) {
        if (combiner == null || Kinds.isModels(combiner.getClass())) {
            return combiner;
        }
        return (left, right) -> {
            ThreadContext.runAlone("calls the combiner of a JDK collector");
            handOver(left);
            handOver(right);
            return combiner.apply(left, right);
        };
    }

    private static void handOver(@Nullable Object container) {
        if (ClusterMode.ON) {
            Remote.handed(container, ThreadContext.tracker());
        }
    }

    /** Returns what to print on: for the console, a stream that holds a speculative event's output until it commits. */
    public static @Nullable PrintStream console(@Nullable PrintStream stream, @Nullable Context context) {
        return context == null || stream == null ? stream : ((AccessTracker) context).slowPaths.console(stream);
    }

    /** Returns what a call that returns its receiver would have, had {@link #console} not replaced that. */
    public static @Nullable PrintStream printedOn(@Nullable PrintStream result) {
        return result instanceof TextConsole standIn ? standIn.asTheModelKnowsIt() : result;
    }

    /** Before the constructor of a stream that woven code extends. */
    public static void makesOutputStream() {
        ConsoleStreams.modelMakesStream();
    }

    /** Before a call that reads the wall clock. */
    public static void readsClock() {
        ThreadContext.preventReplay();
        EventRunner runner = ThreadContext.runner();
        if (runner != null) {
            runner.simulation().diagnostics.clockRead(ModelFrames::line);
        }
    }
}
