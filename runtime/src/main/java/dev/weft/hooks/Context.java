package dev.weft.hooks;

import org.jspecify.annotations.Nullable;

/** The speculating thread's side of the field barriers. Woven code holds null instead when it does not speculate. */
public abstract class Context {
    /** Only Weft makes contexts. */
    protected Context() {}

    /** The number of the running execution. An object with this stamp was made or saved by it. */
    public abstract long stamp();

    /** The fast check: whether an object with this tag may be read as it is. */
    public abstract boolean mayRead(@Nullable Object owner, long stamp);

    /** Wins the right to read {@code object}, or aborts the event. */
    public abstract void read(Tracked object);

    /** Wins the right to write {@code object}, or aborts the event. The caller then saves and stamps it. */
    public abstract Journal write(Tracked object, @Nullable Object owner);
}
