package dev.weft.internal.cluster.speculation;

import dev.weft.internal.cluster.codec.Prefetcher;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A rendezvous as the visited node sees it, from its start until it is unblocked or annulled. */
final class InboundRendezvous {
    final long sentLog;
    final int node;

    /** Stands after all steps of the visiting event. */
    final ScheduledEvent end;

    /** The processes whose later events wait, as running them would be wasted. */
    final Set<ProcessControlBlock> blocked = ConcurrentHashMap.newKeySet(2);

    /** One step uses it at a time. */
    final Prefetcher prefetcher = new Prefetcher();

    InboundRendezvous(long sentLog, int node, ScheduledEvent end) {
        this.sentLog = sentLog;
        this.node = node;
        this.end = end;
    }
}
