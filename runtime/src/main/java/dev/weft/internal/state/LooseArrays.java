package dev.weft.internal.state;

import org.jspecify.annotations.Nullable;

/** The last few arrays that a thread made and has not stored. Forgetting one is safe: it is then taken to have a holder. */
final class LooseArrays {
    private @Nullable Object newest;
    private @Nullable Object second;
    private @Nullable Object third;
    private @Nullable Object oldest;

    void add(Object array) {
        if (newest != null) {
            if (second != null) {
                if (third != null) {
                    oldest = third;
                }
                third = second;
            }
            second = newest;
        }
        newest = array;
    }

    boolean contains(Object array) {
        return array == newest || array == second || array == third || array == oldest;
    }

    /** Forgets an array, and returns whether it was loose. */
    boolean remove(Object array) {
        if (array == newest) {
            newest = null;
        } else if (array == second) {
            second = null;
        } else if (array == third) {
            third = null;
        } else if (array == oldest) {
            oldest = null;
        } else {
            return false;
        }
        return true;
    }

    void clear() {
        newest = null;
        second = null;
        third = null;
        oldest = null;
    }
}
