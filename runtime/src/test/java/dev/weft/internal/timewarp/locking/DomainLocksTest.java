package dev.weft.internal.timewarp.locking;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.placement.WorkerQueues;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.stats.Counters;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;

/** One thread plays both workers: while one waits, its host's callback acts for the other. */
class DomainLocksTest {
    private final SimulationState simulation = new SimulationState(1, new WorkerQueues(2), ThreadContext::schedulerOf);
    private final LockDomain a = new LockDomain(simulation);
    private final LockDomain b = new LockDomain(simulation);
    private final ScheduledEvent early = new ScheduledEvent(1, 0, 0, 0, null, () -> {});
    private final ScheduledEvent late = new ScheduledEvent(2, 0, 0, 1, null, () -> {});
    private final DomainLocks[] all = new DomainLocks[2];
    private final Host firstHost = new Host();
    private final Host secondHost = new Host();
    private final DomainLocks first = join(0, firstHost);
    private final DomainLocks second = join(1, secondHost);

    private static final class Host implements DomainLocks.Host {
        BooleanSupplier whileWaiting = () -> true;
        int wakes;

        @Override
        public boolean shouldGiveWay(ScheduledEvent running, boolean impatient) {
            return whileWaiting.getAsBoolean();
        }

        @Override
        public void wake() {
            wakes++;
        }

        @Override
        public boolean blockedOnMonitor() {
            return false;
        }

        @Override
        public void waitedForLock(long startNanos) {}
    }

    private DomainLocks join(int index, Host host) {
        all[index] = new DomainLocks(index, all, host, new Counters());
        all[index].phaseStarts();
        return all[index];
    }

    @Test
    void aBiasedLockIsKeptUntilItIsAskedForAndThenReleasedAfterEachEvent() {
        assertThat(first.take(a, early)).isTrue();
        first.releaseAll();
        assertThat(first.bias.holds(a)).isTrue();

        secondHost.whileWaiting = () -> {
            first.bias.revokeRequested();
            return false;
        };
        assertThat(second.take(a, late)).isTrue();
        second.releaseAll();

        assertThat(firstHost.wakes).isOne();
        assertThat(first.bias.holderOf(a)).isNegative();
    }

    @Test
    void theLaterEventBreaksACycle() {
        first.take(a, early);
        second.take(b, late);
        secondHost.whileWaiting = () -> {
            throw new AssertionError("the later event went on waiting");
        };
        List<Boolean> laterGotLock = new ArrayList<>();
        firstHost.whileWaiting = () -> {
            laterGotLock.add(second.take(a, late));
            second.bias.revokeRequested();
            return false;
        };

        assertThat(first.take(b, early)).isTrue();
        assertThat(laterGotLock).containsExactly(false);
    }

    @Test
    void onlyAnEarlierEventChallengesAHolder() {
        first.take(a, early);
        second.take(b, late);

        assertThat(first.take(b, early)).isFalse();
        assertThat(second.take(a, late)).isFalse();

        assertThat(first.challenged(early)).isFalse();
        assertThat(second.challenged(late)).isTrue();
        assertThat(second.challenged(late)).isFalse();
    }

    @Test
    void aPausedWorkerNeedsNoLock() {
        first.take(a, early);
        second.phaseEnds();

        assertThat(second.take(a, late)).isTrue();
    }
}
