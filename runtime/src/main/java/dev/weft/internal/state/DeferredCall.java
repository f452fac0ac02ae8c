package dev.weft.internal.state;

import dev.weft.hooks.Journal;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A call that waits for its event to be committed, and keeps its own operands, as the model's code may run between two of them: an
 * output, or the rest of an update whose head is deferred apart. It gives them back in the order in which they were put.
 */
public final class DeferredCall extends Journal implements Runnable {
    public final DeferralSite site;

    /** Where the event's sequence of identity hash codes stood. */
    public long hashPosition;

    private @Nullable Object[] operands = new Object[4];
    private int count;
    private int taken;

    /** How many the event has put. A head adds its value whenever it is evaluated. */
    private int own;

    public DeferredCall(DeferralSite site) {
        this.site = site;
    }

    /** Says that the event has put all its operands. */
    public void finish(long hashes) {
        hashPosition = hashes;
        own = count;
    }

    /** For an output, its stream or logger. */
    public @Nullable Object receiver() {
        return operands[0];
    }

    @Override
    public void putBits(long value) {
        putReference(value);
    }

    @Override
    public void putReference(@Nullable Object reference) {
        if (count == operands.length) {
            operands = Arrays.copyOf(operands, 2 * count);
        }
        operands[count++] = reference;
    }

    @Override
    public long takeBits() {
        return (Long) Objects.requireNonNull(takeReference());
    }

    @Override
    public @Nullable Object takeReference() {
        return operands[taken++];
    }

    /** Makes the call. It may throw a checked exception, as the model's own call may. */
    @Override
    public void run() {
        taken = 0;
        count = own;
        try {
            site.apply(this);
        } catch (Throwable thrown) {
            throw DeferredCall.<RuntimeException>unchecked(thrown);
        }
    }

    /** Throws any exception as it is. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    public static <T extends Throwable> T unchecked(Throwable thrown) throws T {
        throw (T) thrown;
    }
}
