package dev.weft.internal.cluster.speculation;

import dev.weft.internal.cluster.codec.EventKey;
import dev.weft.internal.cluster.codec.RemoteEvent;
import dev.weft.internal.cluster.wire.MessageReader;
import dev.weft.internal.cluster.wire.MessageWriter;
import dev.weft.internal.event.ProcessControlBlock;
import org.jspecify.annotations.Nullable;

/** Work that an event on another node needs done here. It has that event's key, so it is ordered and undone like an event. */
final class RemoteRequestEvent extends RemoteEvent {
    private final int step;

    /** The rendezvous that it is part of, if any. */
    final @Nullable InboundRendezvous visit;

    /** What every step's message begins with. */
    record Head(long sentLog, long id, int step, EventKey key, int process) {
        static Head read(MessageReader in) {
            return new Head(in.number(), in.number(), in.number(1, Integer.MAX_VALUE), EventKey.read(in), in.integer());
        }

        MessageWriter write(MessageWriter out) {
            return key.write(out.number(sentLog).number(id).number(step)).number(process);
        }
    }

    RemoteRequestEvent(Head head, ProcessControlBlock home, @Nullable InboundRendezvous visit) {
        super(head.key(), home, EventKey.NOTHING, head.id(), -1);
        step = head.step();
        this.visit = visit;
    }

    @Override
    public int step() {
        return step;
    }
}
