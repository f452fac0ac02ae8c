package dev.weft.internal.placement;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.jit.Isolated;
import java.util.function.LongConsumer;

/**
 * One worker's recent rendezvous between processes. Its size does not depend on how many processes there are. That
 * worker's thread owns it, and the coordinator in a pause, unless a member says otherwise.
 */
@Isolated
public final class RendezvousLog {
    private static final int CAPACITY = 1 << 14;

    /** Distinct processes of another worker that a process must meet in a row before it moves there. */
    private static final int REMOTE_PARTNERS_TO_FOLLOW = 3;

    private final WorkerQueues workerQueues;
    private long[] pairs = new long[0];
    private long count;

    public RendezvousLog(WorkerQueues workerQueues) {
        this.workerQueues = workerQueues;
    }

    /**
     * Counts a rendezvous of two locked processes. One that roams, meeting ever new processes on some other worker, moves
     * there at once: it would be gone again before a group could form.
     *
     * @return whether {@code host} moved
     */
    public boolean met(ProcessControlBlock host, ProcessControlBlock guest) {
        if (host.late || guest.late) {
            return false;
        } else if (pairs.length == 0) {
            pairs = new long[CAPACITY];
        }
        pairs[(int) count++ & (CAPACITY - 1)] = (long) host.id << Integer.SIZE | guest.id;
        if (guest.worker == host.worker) {
            host.remotePartners = 0;
            return false;
        } else if (guest.roams
                || (host.remotePartners > 0
                        && (guest.id == host.lastRemotePartner || guest.id == host.earlierRemotePartner))) {
            return false;
        }
        host.earlierRemotePartner = host.remotePartners > 0 ? host.lastRemotePartner : guest.id;
        host.lastRemotePartner = guest.id;
        int needed = host.roams ? REMOTE_PARTNERS_TO_FOLLOW - 1 : REMOTE_PARTNERS_TO_FOLLOW;
        host.remotePartners = (byte) Math.min(needed, host.remotePartners + 1);
        if (host.remotePartners < needed || host.grouped || !workerQueues.welcomes(guest.worker)) {
            return false;
        }
        host.remotePartners = 0;
        host.roams = true;
        workerQueues.bind(host, guest.worker);
        return true;
    }

    /** Any thread may ask, for an estimate. */
    long count() {
        return count;
    }

    /** Hands over the pairs, each a host's id above a guest's, and forgets them. */
    void drain(LongConsumer taker) {
        for (int i = 0; i < Math.min(count, CAPACITY); i++) {
            taker.accept(pairs[i]);
        }
        count = 0;
    }
}
