package dev.weft.hooks;

import dev.weft.internal.jdk.Kind;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.jdk.Loggers;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.DeferralSite;
import dev.weft.internal.state.DeferredCall;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.stats.SlowPathKind;
import dev.weft.internal.types.WovenClasses;
import dev.weft.internal.undo.ArrayCells;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.Writer;
import java.util.Arrays;
import java.util.Formattable;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Hooks for writing to a stream or a log. The call is deferred like one of {@link Updates}, with operands that are rendered or copied
 * at once, so that nothing which the event does later can change them.
 */
public final class Outputs {
    private static final int CALL_BYTES = 96;
    private static final String UNRENDERED = "logs an object that cannot be turned into text beforehand";

    private Outputs() {}

    private static AccessTracker tracker() {
        return Objects.requireNonNull(ThreadContext.context());
    }

    /** Whether a write to this object should be deferred. The console has a stand-in of its own. */
    public static boolean isStream(@Nullable Object stream) {
        if (!(stream instanceof Writer || stream instanceof OutputStream || stream instanceof StringBuffer)
                || stream == System.out
                || stream == System.err
                || !WovenClasses.isJdk(stream.getClass())) {
            return false;
        }
        AccessTracker tracker = tracker();
        return !tracker.jdk.isFresh(stream) && tracker.slowPaths.mayHold(stream);
    }

    /** Whether the running event may ask this logger which levels are enabled. */
    public static boolean isLogger(@Nullable Object logger) {
        return logger != null && tracker().jdk.isLogger(logger);
    }

    /** Before such a question of the model's own. */
    public static void asks(@Nullable Object logger, @Nullable Context context) {
        if (context != null && logger != null && !((AccessTracker) context).jdk.isLogger(logger)) {
            Calls.reads(logger, context);
        }
    }

    /** Whether a line that is enabled should be deferred. */
    public static boolean holdsLines(Object logger) {
        return tracker().slowPaths.mayHold(logger);
    }

    /** Before the constructor of a handler, an appender or the like that woven code extends. */
    public static void extendsLogging() {
        Loggers.modelExtendsOne();
    }

    /** Starts an output. Returns where to put its operands, or null if this site's calls must be made at once. */
    public static @Nullable Journal call(Class<?> type, String method, int key) {
        DeferralSite site = DeferralSite.of(type, method, key);
        // An event that is run again must pass over what it has deferred, whatever has been learnt since.
        return site.isOpen() || tracker().nonSpeculative ? new DeferredCall(site) : null;
    }

    /** Keeps an output, which has all its operands, until the running event is committed. */
    public static void defer(Journal output) {
        AccessTracker tracker = tracker();
        ((DeferredCall) output).finish(tracker.hashes.position());
        tracker.allocated(CALL_BYTES);
        tracker.hold((DeferredCall) output);
    }

    /** Returns an operand of a write as it is now: a copy of an array, or the text of any other object. */
    public static @Nullable Object written(@Nullable Object operand) {
        AccessTracker tracker = tracker();
        Object fixed = operand == null || operand instanceof String ? operand : textOf(operand, tracker);
        return Updates.kept(fixed);
    }

    /** The same for the bytes or characters that a call takes as an array. */
    public static @Nullable Object copied(@Nullable Object array) {
        if (array == null) {
            return null;
        }
        AccessTracker tracker = tracker();
        ArrayBarriers.read(array, tracker);
        tracker.allocated(2L * ArrayCells.length(array));
        return array instanceof byte[] bytes ? bytes.clone() : ((char[]) array).clone();
    }

    private static String textOf(Object operand, AccessTracker tracker) {
        Calls.renders(operand, tracker);
        String text = operand.toString();
        if (text == null) {
            tracker.runAlone("prints an object whose text is null");
        }
        return String.valueOf(text);
    }

    /** Returns what {@code printf} or {@code format} would write, in the stream's default locale. */
    public static String formatted(Object stream, @Nullable String format, @Nullable Object @Nullable [] arguments) {
        // The two classes differ in their default.
        Locale locale = stream instanceof PrintStream ? Locale.getDefault(Locale.Category.FORMAT) : Locale.getDefault();
        return formatted(stream, locale, format, arguments);
    }

    /** The same in a given locale. A failure leaves part of the text written, as does an argument that writes something itself. */
    public static String formatted(
            Object stream, @Nullable Locale locale, @Nullable String format, @Nullable Object @Nullable [] arguments) {
        AccessTracker tracker = tracker();
        Calls.renders(arguments, tracker);
        int outputs = tracker.outputs;
        String text = null;
        try {
            text = String.format(locale, format, arguments);
        } finally {
            if (text == null || tracker.outputs != outputs) {
                tracker.runAlone(SlowPathKind.INPUT_OUTPUT, "has a format that fails, or an argument that prints");
            }
        }
        tracker.allocated(text.length());
        return text;
    }

    /** Returns an argument of a log line in a form that cannot change. The library only needs its text, unless the model extends it. */
    public static @Nullable Object logged(@Nullable Object argument) {
        if (argument == null || isValue(argument)) {
            return argument;
        }
        AccessTracker tracker = tracker();
        boolean plain = argument instanceof StringBuilder
                || (Kinds.isModels(argument.getClass())
                        && !(argument instanceof Throwable
                                || argument instanceof Number
                                || argument instanceof Formattable)
                        && !(argument instanceof Iterable
                                || argument instanceof Map
                                || argument.getClass().isHidden())
                        && !implementsLogging(argument.getClass()));
        if (!plain || Loggers.areExtended()) {
            tracker.runAlone(SlowPathKind.LOGGING, UNRENDERED);
            return argument;
        }
        // The library may ask for the text never, or once for each appender, and it reports a failure itself.
        long saved = tracker.log.position();
        long held = tracker.deferredSoFar();
        long drawn = tracker.hashes.position();
        String text = null;
        try {
            text = textOf(argument, tracker);
        } finally {
            if (text == null
                    || saved != tracker.log.position()
                    || held != tracker.deferredSoFar()
                    || drawn != tracker.hashes.position()) {
                tracker.runAlone(SlowPathKind.LOGGING, UNRENDERED);
            }
        }
        return Updates.kept(text);
    }

    /** The same for an array of arguments. */
    public static @Nullable Object allLogged(@Nullable Object arguments) {
        if (arguments == null) {
            return null;
        }
        ArrayBarriers.read(arguments, tracker());
        @Nullable Object[] fixed = Arrays.copyOf((Object[]) arguments, ((Object[]) arguments).length, Object[].class);
        Arrays.setAll(fixed, index -> logged(fixed[index]));
        return fixed;
    }

    /** Returns a supplier of the message that this one gives now. */
    public static @Nullable Object supplied(@Nullable Object supplier) {
        if (supplier == null) {
            return null;
        }
        Calls.writes(supplier, tracker());
        Object message = ((Supplier<?>) supplier).get();
        if (message != null && !(message instanceof String)) {
            tracker().runAlone(SlowPathKind.LOGGING, UNRENDERED);
        }
        return (Supplier<@Nullable Object>) () -> message;
    }

    private static boolean isValue(Object argument) {
        Class<?> type = argument.getClass();
        if (argument instanceof String || argument instanceof Enum) {
            return true;
        } else if (WovenClasses.isJdk(type)) {
            return Kinds.of(type) == Kind.PLAIN
                    && !(argument instanceof Iterable || argument instanceof Map || type.isHidden());
        }
        return Loggers.isPartOfOne(type)
                && (type.getName().endsWith(".Level") || type.getName().endsWith("Marker"));
    }

    private static boolean implementsLogging(Class<?> type) {
        for (Class<?> implemented : type.getInterfaces()) {
            if (Loggers.isPartOfOne(implemented) || implementsLogging(implemented)) {
                return true;
            }
        }
        return type.getSuperclass() != null && (Loggers.isPartOfOne(type) || implementsLogging(type.getSuperclass()));
    }
}
