package dev.weft.internal.kernel;

import dev.weft.internal.event.Occurrence;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;

/** Skews a worker and forces rollbacks of varied depth, through the same path as a straggler. */
final class Stress {
    private static final int EVENTS_PER_ROLLBACK = 12;
    private static final int MAX_DEPTH = 6;
    private static final int EVENTS_PER_YIELD = 16;
    private static final int EVENTS_PER_NAP = 1500;
    private static final int MAX_NAP_NANOS = 300_000;

    private final SplittableRandom random;

    Stress(long seed, int worker) {
        random = new SplittableRandom(seed * 1031 + worker);
    }

    /** Acts after {@code event} was executed. Nothing before {@code floor}, the worker's last GVT report, is undone. */
    void after(Speculative event, Occurrence floor, Worker worker) {
        if (random.nextInt(EVENTS_PER_ROLLBACK) == 0 && !event.before(floor)) {
            if (worker.locks.take(event.target, event)) {
                worker.rollback.rewind(event.target, pickEarlier(event, floor));
            }
            worker.locks.releaseAll();
        }
        if (random.nextInt(EVENTS_PER_NAP) == 0) {
            LockSupport.parkNanos(random.nextInt(MAX_NAP_NANOS));
        } else if (random.nextInt(EVENTS_PER_YIELD) == 0) {
            Thread.yield();
        }
    }

    private Occurrence pickEarlier(Speculative event, Occurrence floor) {
        Occurrence earliest = event;
        Execution execution = Execution.latestIn(event.target);
        for (int depth = random.nextInt(MAX_DEPTH); depth >= 0 && execution != null; depth--) {
            if (execution.released() || execution.event.before(floor)) {
                break;
            }
            earliest = execution.event.before(earliest) ? execution.event : earliest;
            execution = execution.previous;
        }
        return earliest;
    }
}
