package dev.weft.hooks;

/** A model object whose identity hash code is the same in every run. Its methods have bodies for the reason that {@link Tracked} gives. */
public interface Hashed {
    /** Returns the number drawn when the object was made. */
    default int weft$hash() {
        throw new AbstractMethodError();
    }

    /** Sets that number, for a clone. */
    default void weft$hash(int drawn) {
        throw new AbstractMethodError();
    }
}
