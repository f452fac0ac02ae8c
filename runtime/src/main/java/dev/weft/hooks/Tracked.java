package dev.weft.hooks;

import org.jspecify.annotations.Nullable;

/** An object with a tag: its owner, and the stamp of the execution that made or last saved it. */
public interface Tracked {
    /** Returns the owner, or null if the next event to touch the object may claim it. */
    @Nullable
    Object weft$owner();

    /** Sets the owner. */
    void weft$owner(@Nullable Object owner);

    /** Returns the stamp. */
    long weft$stamp();

    /** Sets the stamp. */
    void weft$stamp(long stamp);

    /** Puts the fields that can change. */
    void weft$save(Journal journal);

    /** Takes back what {@link #weft$save} put. */
    void weft$restore(Journal journal);

    /** Puts the value of each reference field, or of as many as is convenient. */
    default void weft$references(Journal journal) {}

    /** Puts the value of each field whose type is an array type. */
    void weft$arrays(Journal journal);
}
