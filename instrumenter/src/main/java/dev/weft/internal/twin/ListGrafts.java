package dev.weft.internal.twin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedList;
import java.util.Stack;
import java.util.Vector;

/** The serial forms of lists. See {@link Grafts} for how to read these classes. */
@SuppressWarnings({"serial", "JdkObsolete"})
final class ListGrafts {
    private ListGrafts() {}

    static final class OfArrayList extends ArrayList<Object> {
        private Object writeReplace() {
            return new ArrayList<>(this);
        }
    }

    static final class OfLinkedList extends LinkedList<Object> {
        private Object writeReplace() {
            return new LinkedList<>(this);
        }
    }

    /** A vector's stream holds its whole array, so the capacity matters. */
    static final class OfVector extends Vector<Object> {
        private Object writeReplace() {
            Vector<Object> real = new Vector<>(capacity(), capacityIncrement);
            real.addAll(this);
            return real;
        }
    }

    static final class OfStack extends Stack<Object> {
        private Object writeReplace() {
            Stack<Object> real = new Stack<>();
            real.setSize(capacity());
            real.trimToSize();
            real.clear();
            real.addAll(this);
            return real;
        }
    }

    static final class OfArray {
        Object[] a = {};

        Object writeReplace() {
            return Arrays.asList(a);
        }
    }
}
