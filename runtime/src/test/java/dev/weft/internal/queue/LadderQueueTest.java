package dev.weft.internal.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.weft.internal.event.PendingEventSet;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.state.ThreadContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The queue against a binary heap that has its own statement of the order. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LadderQueueTest {
    enum Delays {
        EXPONENTIAL(SplittableRandom::nextExponential),
        ALL_TIED(random -> 0),
        FEW_VALUES(random -> random.nextInt(3)),
        NEAR_AND_FAR(random -> random.nextInt(10) == 0 ? 1e9 * random.nextDouble() : 1e-6 * random.nextDouble()),
        EVERY_MAGNITUDE(random -> Math.scalb(1.0, random.nextInt(-1000, 1000))),
        ADJACENT_DOUBLES(random -> 1 + random.nextInt(50) * Math.ulp(1.0)),
        SUBNORMAL(random -> random.nextInt(50) * Double.MIN_VALUE),
        HUGE(random -> random.nextBoolean() ? Double.MAX_VALUE : random.nextDouble());

        private final ToDoubleFunction<SplittableRandom> draw;

        Delays(ToDoubleFunction<SplittableRandom> draw) {
            this.draw = draw;
        }
    }

    private final PendingEventSet queue = new LadderQueue();
    private final ProcessControlBlock target =
            new SimulationState(1, queue, ThreadContext::schedulerOf).add(this, () -> {});
    private final PriorityQueue<ScheduledEvent> heap =
            new PriorityQueue<>(Comparator.<ScheduledEvent>comparingDouble(e -> e.time)
                    .thenComparingInt(e -> e.depth)
                    .thenComparingInt(e -> e.sender)
                    .thenComparingLong(e -> e.sequence));
    private final SplittableRandom random = new SplittableRandom(1);
    private long sequence;
    private double now;

    @ParameterizedTest
    @EnumSource
    void holdsItsOrderWhileItGrowsAndShrinks(Delays delays) {
        for (int size : new int[] {1, 10, 6000, 100, 2000, 0}) {
            while (heap.size() < size) {
                add(delays);
            }
            while (heap.size() > size) {
                take();
            }
            for (int i = 0; i < 5000; i++) {
                add(delays);
                take();
            }
            assertThat(queue.size()).isEqualTo(size);
            List<ScheduledEvent> visited = new ArrayList<>();
            queue.forEach(visited::add);
            assertThat(visited).hasSize(size);
            assertThat(new HashSet<>(visited)).isEqualTo(new HashSet<>(heap));
        }
        assertThat(queue.peek()).isNull();
    }

    /** A rollback puts back events that are earlier than those last taken. */
    @ParameterizedTest
    @EnumSource
    void takesBackEventsFromThePast(Delays delays) {
        List<ScheduledEvent> taken = new ArrayList<>();
        for (int i = 0; i < 20_000; i++) {
            add(delays);
            add(delays);
            taken.add(take());
            if (random.nextInt(200) == 0) {
                taken.subList(random.nextInt(taken.size()), taken.size()).forEach(this::add);
                taken.clear();
            }
        }
        takeAll();
    }

    @ParameterizedTest
    @EnumSource
    void cancellationsLeaveTheRestInOrder(Delays delays) {
        List<ScheduledEvent> all = new ArrayList<>();
        for (int i = 0; i < 20_000; i++) {
            all.add(add(delays));
            all.get(random.nextInt(all.size())).cancelForGood();
            if (i % 4 == 0) {
                take();
            }
        }
        takeAll();
    }

    @Test
    void cancelledEventsDoNotPileUp() {
        for (int i = 0; i < 200_000; i++) {
            ScheduledEvent timeout = event(1e6 + i);
            queue.add(timeout);
            timeout.cancelForGood();
        }
        assertThat(queue.size()).isLessThan(20_000);
    }

    private ScheduledEvent event(double time) {
        return new ScheduledEvent(time, random.nextInt(3), random.nextInt(-1, 4), sequence++, target, () -> {});
    }

    private ScheduledEvent add(Delays delays) {
        return add(event(Math.min(Double.MAX_VALUE, now + delays.draw.applyAsDouble(random))));
    }

    private ScheduledEvent add(ScheduledEvent event) {
        queue.add(event);
        heap.add(event);
        return event;
    }

    /** Takes the earliest live event from both, or returns null if neither has one. */
    private ScheduledEvent take() {
        ScheduledEvent expected = heap.poll();
        while (expected != null && expected.dead()) {
            expected = heap.poll();
        }
        ScheduledEvent actual = queue.peek();
        while (actual != null && actual.dead()) {
            queue.remove(actual);
            actual = queue.peek();
        }
        assertSame(expected, actual, () -> "a different event after time " + now);
        if (actual != null) {
            queue.remove(actual);
            now = actual.time;
        }
        return actual;
    }

    private void takeAll() {
        assertThat(heap).isNotEmpty();
        for (long before = queue.size(); take() != null; before = queue.size()) {
            assertThat(queue.size()).isLessThan(before);
        }
        assertThat(queue.size()).isZero();
    }
}
