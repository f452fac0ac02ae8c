package dev.weft.internal.cluster.warp;

import dev.weft.internal.cluster.heap.Key;
import dev.weft.internal.cluster.heap.Post;
import dev.weft.internal.cluster.wire.In;
import dev.weft.internal.cluster.wire.Out;
import dev.weft.internal.event.ProcessControlBlock;
import org.jspecify.annotations.Nullable;

/** Work that an event on another node needs done here. It has that event's key, so it is ordered and undone like an event. */
final class Step extends Post {
    private final int step;

    /** The rendezvous that it is part of, if any. */
    final @Nullable Visit visit;

    /** What every step's message begins with. */
    record Head(long errand, long id, int step, Key key, int process) {
        static Head read(In in) {
            return new Head(in.number(), in.number(), in.number(1, Integer.MAX_VALUE), Key.read(in), in.integer());
        }

        Out write(Out out) {
            return key.write(out.number(errand).number(id).number(step)).number(process);
        }
    }

    Step(Head head, ProcessControlBlock home, @Nullable Visit visit) {
        super(head.key(), home, Key.NOTHING, head.id(), -1);
        step = head.step();
        this.visit = visit;
    }

    @Override
    public int step() {
        return step;
    }
}
