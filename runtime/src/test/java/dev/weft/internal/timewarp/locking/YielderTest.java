package dev.weft.internal.timewarp.locking;

import static org.assertj.core.api.Assertions.assertThat;

import org.agrona.concurrent.IdleStrategy;
import org.junit.jupiter.api.Test;

class YielderTest {
    private static final long MILLISECOND = 1_000_000;

    private final StringBuilder calls = new StringBuilder();
    private long now = -7;
    private long nanosAway = 20_000;
    private final Yielder yielder = new Yielder(() -> now, () -> {
        now += nanosAway;
        calls.append('y');
    });
    private final IdleStrategy idler = new WorkerIdleStrategy(yielder, 2, 3, new IdleStrategy() {
        @Override
        public void idle(int workCount) {
            throw new AssertionError();
        }

        @Override
        public void idle() {
            calls.append('p');
        }

        @Override
        public void reset() {
            calls.append('r');
        }
    });

    @Test
    void anIdleWorkerWithACoreOfItsOwnSpinsYieldsAndParks() {
        idle(7);
        idler.idle(1);
        idle(3);

        assertThat(calls).hasToString("yyyppry");
    }

    @Test
    void oneThatSharesItsCoreParksAfterTheFirstYieldAlsoInItsNextWait() {
        nanosAway = 3 * MILLISECOND;

        idle(5);
        idler.reset();
        idle(3);

        assertThat(calls).hasToString("ypprp");
    }

    @Test
    void yieldsAgainAfterEightTimesItsAbsence() {
        nanosAway = MILLISECOND;
        assertThat(yielder.tryYield()).isTrue();

        now += 8 * MILLISECOND - 1;
        assertThat(yielder.tryYield()).isFalse();
        now++;
        assertThat(yielder.tryYield()).isTrue();
        assertThat(calls).hasToString("yy");
    }

    @Test
    void aLongCollectionCountsAsOneTimeSlice() {
        nanosAway = 1000 * MILLISECOND;
        yielder.tryYield();

        now += 32 * MILLISECOND;

        assertThat(yielder.tryYield()).isTrue();
    }

    private void idle(int turns) {
        for (int i = 0; i < turns; i++) {
            idler.idle(0);
        }
    }
}
