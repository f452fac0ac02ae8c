package dev.weft.hooks;

import org.jspecify.annotations.Nullable;

/**
 * An object with a tag: its owner, and the stamp of the execution that made or last saved it. The methods have bodies only
 * so that a subclass of a woven class compiles: a compiler does not see the synthetic ones that weaving adds.
 */
public interface Tracked {
    /** Returns the owner, or null if the next event to touch the object may claim it. */
    default @Nullable Object weft$owner() {
        throw new AbstractMethodError();
    }

    /** Sets the owner. */
    default void weft$owner(@Nullable Object owner) {
        throw new AbstractMethodError();
    }

    /** Returns the stamp. */
    default long weft$stamp() {
        throw new AbstractMethodError();
    }

    /** Sets the stamp. */
    default void weft$stamp(long stamp) {
        throw new AbstractMethodError();
    }

    /** Puts the fields that can change. */
    default void weft$save(Journal journal) {
        throw new AbstractMethodError();
    }

    /** Takes back what {@link #weft$save} put. */
    default void weft$restore(Journal journal) {
        throw new AbstractMethodError();
    }

    /** Puts the value of each reference field, or of as many as is convenient. */
    default void weft$references(Journal journal) {}

    /** Puts the value of each field whose type is an array type. */
    default void weft$arrays(Journal journal) {
        throw new AbstractMethodError();
    }

    /** Loads the header and the tag of each of the first elements that is of this class. The result means nothing. */
    default int weft$touch(@Nullable Object[] elements, int count) {
        return 0;
    }

    /** Returns the size of a tree or a hash table, and otherwise 0. It takes no lock, so the answer may be stale. */
    default int weft$touchableEntries() {
        return 0;
    }

    /** Loads about so many of those entries, with their keys and values. The result means nothing. */
    default int weft$touchEntries(int count) {
        return 0;
    }

    /** In a hash table, loads the first entry in the bucket of a hash code, with its key and value. The result means nothing. */
    default int weft$touchKey(int hashCode) {
        return 0;
    }
}
