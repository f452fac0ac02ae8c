package dev.weft.internal.twin;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A {@link ThreadLocal} that keeps the value of its first thread in plain fields. Events count as running on the thread that has called
 * {@code run}, so if that is the first, any worker can use them.
 */
class ThreadLocalTemplate<T extends @Nullable Object> extends ThreadLocal<T> {
    private volatile @Nullable Thread first;
    private boolean present;
    private @Nullable T value;
    private @Nullable Supplier<? extends T> supplier;

    public ThreadLocalTemplate() {}

    @SuppressWarnings("ThreadLocalUsage")
    public static <S extends @Nullable Object> ThreadLocal<S> withInitial(Supplier<? extends S> initial) {
        ThreadLocalTemplate<S> made = new ThreadLocalTemplate<>();
        made.supplier = Objects.requireNonNull(initial);
        return made;
    }

    @Override
    @SuppressWarnings("NullAway")
    protected T initialValue() {
        return supplier == null ? null : supplier.get();
    }

    private boolean isOnFirst() {
        Thread current = ThreadHooks.ofEvents();
        if (first == null) {
            synchronized (this) {
                first = first == null ? current : first;
            }
        }
        return ThreadHooks.isOrRunsAlone(first, current);
    }

    @Override
    @SuppressWarnings("NullAway")
    public T get() {
        if (!isOnFirst()) {
            return super.get();
        } else if (!present) {
            value = initialValue();
            present = true;
        }
        return value;
    }

    @Override
    public void set(T next) {
        if (isOnFirst()) {
            value = next;
            present = true;
        } else {
            super.set(next);
        }
    }

    @Override
    public void remove() {
        if (isOnFirst()) {
            value = null;
            present = false;
        } else {
            super.remove();
        }
    }
}
