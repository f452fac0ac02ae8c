package dev.weft.hooks;

import dev.weft.internal.jdk.Backtracking;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.stats.SlowPathKind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.regex.Matcher;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Hooks before tasks of the JVM or the JDK whose size the event chooses, and that have no polls. */
public final class Limits {
    /** Arithmetic on so many bits or digits takes about a second. */
    private static final int MOST_DIGITS = 1 << 18;

    /** Arithmetic on this share of what a call may take at most lasts as long as the time between two polls. */
    private static final int SHARE_WORTH_A_POLL = 16;

    /** A shorter stream ends before a poll would have any effect. */
    private static final int LONGEST_UNPOLLED = 1 << 16;

    private static final String COMPUTES = "computes with a number so long that one call may take seconds";

    private Limits() {}

    /** Before about so many bytes are allocated at once. */
    public static void allocates(double bytes, @Nullable Context context) {
        if (context != null && bytes > AccessTracker.MAX_BYTES) {
            Barriers.runAlone(SlowPathKind.TOO_LARGE, AccessTracker.TOO_LARGE, context);
        }
    }

    /** Before a text is repeated, or a number is raised to a power. */
    public static void multiplies(@Nullable Object value, int times, @Nullable Context context) {
        if (value instanceof String text) {
            allocates((double) text.length() * times, context);
        } else if (context != null && value != null) {
            BigInteger number = value instanceof BigDecimal decimal ? decimal.unscaledValue() : (BigInteger) value;
            if ((long) number.bitLength() * times > MOST_DIGITS) {
                Barriers.runAlone(COMPUTES, context);
            }
        }
    }

    /** Before a number gets or loses so many bits or digits. */
    public static void scales(int digits, @Nullable Context context) {
        if (digits > MOST_DIGITS || digits < -MOST_DIGITS) {
            Barriers.runAlone(COMPUTES, context);
        }
    }

    /** Before arithmetic that takes about a second if this operand has {@code most} bits or digits. It may be that number itself. */
    public static void computes(@Nullable Object operand, int most, @Nullable Context context) {
        long length = context == null || operand == null ? 0 : lengthOf(operand);
        if (context != null && length > most / SHARE_WORTH_A_POLL) {
            if (length > most) {
                Barriers.runAlone(COMPUTES, context);
            }
            ((AccessTracker) context).exhaust();
            Barriers.poll(context);
        }
    }

    /** A model's subclass is not asked, as that would run its code. A call on it runs alone anyway. */
    private static long lengthOf(Object number) {
        if (number.getClass() == BigInteger.class) {
            return ((BigInteger) number).bitLength();
        } else if (number.getClass() == BigDecimal.class) {
            return ((BigDecimal) number).precision() + Math.abs((long) ((BigDecimal) number).scale());
        } else if (number instanceof MathContext rounding) {
            return rounding.getPrecision();
        }
        return number instanceof Integer count ? count : number instanceof String digits ? digits.length() : 0;
    }

    /** Returns the text to give to a pattern, a matcher or an expression. */
    public static @Nullable CharSequence matched(
            @Nullable Object by, @Nullable CharSequence text, @Nullable Context context) {
        if (context == null || by == null || text == null) {
            return text;
        }
        String expression = (by instanceof Matcher matcher ? matcher.pattern() : by).toString();
        return Backtracking.mayBeLong(expression) ? Backtracking.polled(text, Limits::poll) : text;
    }

    /** Before one of a string's own methods matches all of it, or else finds every match. */
    public static void matches(
            @Nullable String text, @Nullable String expression, boolean whole, @Nullable Context context) {
        if (context != null && text != null && expression != null && Backtracking.mayBeLong(expression)) {
            Backtracking.rehearse(expression, text, whole, Limits::poll);
        }
    }

    /** A stream or a matcher may outlive its event, so each poll looks for the context anew. */
    private static void poll() {
        Barriers.poll(Barriers.context());
    }

    /** Returns the stream to use in place of a new one of that length. */
    public static @Nullable Object polled(@Nullable Object stream, double length, @Nullable Context context) {
        return context == null || length <= LONGEST_UNPOLLED ? stream : withPolls(stream);
    }

    private static @Nullable Object withPolls(@Nullable Object stream) {
        if (stream instanceof IntStream ints) {
            return ints.peek(element -> poll());
        } else if (stream instanceof LongStream longs) {
            return longs.peek(element -> poll());
        } else if (stream instanceof DoubleStream doubles) {
            return doubles.peek(element -> poll());
        }
        return stream instanceof Stream<?> objects ? objects.peek(element -> poll()) : stream;
    }
}
