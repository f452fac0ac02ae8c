package dev.weft.hooks;

import org.jspecify.annotations.Nullable;

/** The speculating thread's side of the field barriers. Woven code holds null instead when it does not speculate. */
public abstract class Context {
    /** Only Weft makes contexts. */
    protected Context() {}

    /** The number of the running execution. An object with this stamp was made or saved by it. */
    public abstract long stamp();

    /** The owner whose objects the running event may read as they are. */
    public abstract Object home();

    /** Wins the right to read {@code object}, or aborts the event. */
    public abstract void read(Tracked object);

    /** The same, for an object whose owner is not {@link #home} and whose stamp is not the present one. */
    public abstract void read(Tracked object, @Nullable Object owner);

    /** Wins the right to write {@code object}, or aborts the event. The caller then saves and stamps it. */
    public abstract Journal write(Tracked object, @Nullable Object owner);

    /** Follows {@link #write} if the stamp is negative, which marks non-core state, in place of saving and stamping. */
    public abstract void writeNonCore(Tracked object);
}
