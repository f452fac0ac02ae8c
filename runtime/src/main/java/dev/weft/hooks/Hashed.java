package dev.weft.hooks;

/** A model object whose identity hash code is the same in every run. */
public interface Hashed {
    /** Returns the number drawn when the object was made. */
    int weft$hash();

    /** Sets that number, for a clone. */
    void weft$hash(int drawn);
}
