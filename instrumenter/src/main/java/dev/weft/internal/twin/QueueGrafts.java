package dev.weft.internal.twin;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.util.ArrayDeque;
import java.util.PriorityQueue;
import java.util.Spliterator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** What the twins of the queues add to the JDK's code. See {@link Grafts} for how to read these classes. */
@SuppressWarnings("serial")
final class QueueGrafts {
    private QueueGrafts() {}

    /**
     * With no agent to edit {@code ObjectStreamClass}, serializing a subclass runs the real writeObject first, which
     * writes size() before its own elements, of which it has none. So size() is 0 from writeReplace until the twin's
     * writeObject, which follows at once.
     */
    static class OfArrayDeque extends ArrayDeque<Object> {
        transient boolean weft$writingRealPart;

        private native int jdk$size();

        private native void jdk$writeObject(ObjectOutputStream out) throws IOException;

        @Override
        public int size() {
            return weft$writingRealPart ? 0 : jdk$size();
        }

        protected Object writeReplace() {
            if (getClass() == OfArrayDeque.class) {
                return new ArrayDeque<>(this);
            }
            weft$writingRealPart = true;
            return this;
        }

        private void writeObject(ObjectOutputStream out) throws IOException {
            weft$writingRealPart = false;
            jdk$writeObject(out);
        }
    }

    /** The real spliterator() is final, and sees an empty queue. */
    static final class OfPriorityQueue extends PriorityQueue<Object> {
        native Spliterator<Object> weft$spliterator();

        public static Spliterator<?> spliterator(Iterable<?> iterable) {
            return iterable instanceof OfPriorityQueue twin ? twin.weft$spliterator() : iterable.spliterator();
        }

        @Override
        public Stream<Object> stream() {
            return StreamSupport.stream(weft$spliterator(), false);
        }

        @Override
        public Stream<Object> parallelStream() {
            return StreamSupport.stream(weft$spliterator(), true);
        }

        private Object writeReplace() {
            return new PriorityQueue<>(this);
        }
    }
}
