package dev.weft.internal.cluster.coordination;

import dev.weft.internal.cluster.codec.ObjectSnapshot;
import dev.weft.internal.cluster.node.ClusterNode;
import dev.weft.internal.cluster.wire.MessageWriter;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.options.Options;
import dev.weft.internal.undo.ArrayCells;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** Packs records into {@code STATE} messages of moderate size. */
final class StateMessageBuilder {
    static final int ALL = -1;

    private static final int MESSAGE_BYTES = 512 << 10;
    private static final int ELEMENTS_PER_RECORD = 32 << 10;

    private final ClusterNode node;
    private final Deque<Consumer<MessageWriter>> records = new ArrayDeque<>();
    private int destination = ALL;

    StateMessageBuilder(ClusterNode node) {
        this.node = node;
    }

    /** Adds a record. Its body is written later, under the node's lock, but before any record that is added after it. */
    void add(int to, StateRecord item, Consumer<MessageWriter> body) {
        if (to != destination || records.size() == ELEMENTS_PER_RECORD) {
            flush();
            destination = to;
        }
        records.add(out -> body.accept(out.choice(item)));
    }

    /** Adds all of an object or array, of which {@code first} announces the first part. */
    void addWhole(int to, StateRecord first, Object object, Consumer<MessageWriter> head, Runnable afterwards) {
        int length = object.getClass().isArray() ? ArrayCells.length(object) : 0;
        for (long from = 0; from == 0 || from < length; from += ELEMENTS_PER_RECORD) {
            int start = (int) from;
            int end = (int) Math.min(length, from + ELEMENTS_PER_RECORD);
            add(to, start == 0 ? first : StateRecord.UPDATE, out -> {
                if (start == 0) {
                    head.accept(out);
                }
                node.encoder.image(length == 0 ? ObjectSnapshot.of(object) : ObjectSnapshot.of(object, start, end));
                if (end == length) {
                    afterwards.run();
                }
            });
        }
    }

    void addChanges(int to, List<ObjectSnapshot> changes) {
        changes.forEach(image -> add(to, StateRecord.UPDATE, out -> node.encoder.image(image)));
    }

    void flush() {
        while (!records.isEmpty()) {
            node.tell(destination, Topic.STATE, out -> {
                Options options = node.local().options;
                out.number(node.local().number).number(options.seed()).flag(options.stress() != null);
                out.number(Objects.requireNonNullElse(options.stress(), 0L)).choice(options.prefetch());
                node.encoder.process = -1;
                while (!records.isEmpty() && out.size() < MESSAGE_BYTES) {
                    records.remove().accept(out);
                }
            });
        }
    }
}
