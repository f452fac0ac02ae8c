package dev.weft.hooks;

import org.jspecify.annotations.Nullable;

/** The speculating thread's side of the field barriers. Woven code holds null instead when it does not speculate. */
public abstract class Context {
    /** The same as {@link #stamp()}. */
    public long stamp;

    /** The same as {@link #home()}. */
    public @Nullable Object home;

    // Registers, each with an array that the running event may read, or null.
    public @Nullable Object checked0;
    public @Nullable Object checked1;
    public @Nullable Object checked2;
    public @Nullable Object checked3;
    public @Nullable Object checked4;
    public @Nullable Object checked5;
    public @Nullable Object checked6;
    public @Nullable Object checked7;

    // Registers, each with an array that it may write with no more saving, or null.
    public @Nullable Object saved0;
    public @Nullable Object saved1;
    public @Nullable Object saved2;
    public @Nullable Object saved3;
    public @Nullable Object saved4;
    public @Nullable Object saved5;
    public @Nullable Object saved6;
    public @Nullable Object saved7;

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

    /** The same for four of its fields, whose numbers take 16 bits each. If no event writes them, that takes no lock. */
    public abstract void read(Tracked object, @Nullable Object owner, long fields);

    /** Wins the right to write {@code object}, or aborts the event. The caller then saves and stamps it. */
    public abstract Journal write(Tracked object, @Nullable Object owner);

    /** Follows {@link #write} if the stamp is negative, which marks non-core state, in place of saving and stamping. */
    public abstract void writeNonCore(Tracked object);
}
