package dev.weft.internal.event;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.queue.LadderQueue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FifoOrderTest {
    private final FifoOrder order = new FifoOrder();
    private final List<FifoOrder.Log> logs = List.of(order.newLog(), order.newLog(), order.newLog());
    private final ProcessControlBlock process =
            new SimulationState(1, new LadderQueue(), state -> state).add(this, () -> {});
    private final Runnable action = () -> {};
    private long calls;

    private ScheduledEvent key(double time, int priority) {
        return new ScheduledEvent(time, 0, priority, 0, calls++, process, action);
    }

    private List<ScheduledEvent> execute(ScheduledEvent event, Random random) {
        FifoOrder.Log log = logs.get(random.nextInt(logs.size()));
        log.begin();
        List<ScheduledEvent> children = new ArrayList<>();
        for (int left = 1 + random.nextInt(5) / 4; left > 0; left--) {
            children.add(log.scheduledBy(event, key(event.time + random.nextInt(3) / 2, random.nextInt(3)), action));
        }
        return children;
    }

    private static List<ScheduledEvent> sorted(List<ScheduledEvent> events, Random random) {
        List<ScheduledEvent> copy = new ArrayList<>(events);
        Collections.shuffle(copy, random);
        copy.sort(ScheduledEvent::compare);
        return copy;
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void theOrderIsThatOfAHeapAndRankingChangesNothing(long seed) {
        var random = new Random(seed);
        var heap = new PriorityQueue<>(Comparator.<ScheduledEvent>comparingDouble(event -> event.time)
                .thenComparing(event -> -event.priority)
                .thenComparing(event -> event.sequence));
        for (int i = 0; i < 5; i++) {
            heap.add(order.scheduledBeside(null, key(0, 0), action));
        }
        List<ScheduledEvent> ran = new ArrayList<>();
        List<ScheduledEvent> all = new ArrayList<>();
        while (ran.size() < 2000) {
            ScheduledEvent event = heap.remove();
            ran.add(event);
            if (random.nextInt(4) == 0) {
                // An execution that is undone, and one that it has caused.
                List<ScheduledEvent> undone = execute(event, random);
                all.addAll(undone);
                all.addAll(execute(undone.get(0), random));
            }
            heap.addAll(execute(event, random));
        }
        all.addAll(ran);
        List<ScheduledEvent> unranked = sorted(all, random);
        assertThat(sorted(ran, random)).isEqualTo(ran);
        logs.forEach(FifoOrder.Log::handOver);
        for (int horizon = 1; horizon < ran.size(); horizon += 200) {
            order.rankBefore(ran.get(horizon));
            assertThat(sorted(all, random)).isEqualTo(unranked);
            ScheduledEvent mark = ran.get(horizon).justBefore();
            assertThat(ran.get(horizon - 1).before(mark) && mark.before(ran.get(horizon)))
                    .isTrue();
        }
        order.rankAll();
        assertThat(sorted(all, random)).isEqualTo(unranked);
    }
}
