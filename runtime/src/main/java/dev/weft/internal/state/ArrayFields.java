package dev.weft.internal.state;

import dev.weft.hooks.Journal;
import dev.weft.hooks.Tracked;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Receives the arrays that {@link Tracked#weft$arrays} puts. */
public final class ArrayFields extends Journal {
    private final Consumer<Object> visitor;

    public ArrayFields(Consumer<Object> visitor) {
        this.visitor = visitor;
    }

    @Override
    public void putReference(@Nullable Object array) {
        if (array != null) {
            visitor.accept(array);
        }
    }

    @Override
    public void putBits(long bits) {
        throw new UnsupportedOperationException("only arrays are put");
    }

    @Override
    public long takeBits() {
        throw new UnsupportedOperationException("nothing is kept");
    }

    @Override
    public @Nullable Object takeReference() {
        throw new UnsupportedOperationException("nothing is kept");
    }
}
