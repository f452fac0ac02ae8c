package dev.weft.benchmarks.micro;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.queue.LadderQueue;
import dev.weft.internal.state.ThreadContext;
import java.util.Arrays;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SplittableRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The hold model: take the earliest event and add one that is later by a random delay. */
@State(Scope.Thread)
public class QueueBenchmark {
    private static final int DELAYS = 1 << 16;

    @Param({"100", "10000", "1000000"})
    public int size;

    @Param({"exponential", "ties", "skewed"})
    public String delays = "exponential";

    @Param({"LadderQueue", "PriorityQueue"})
    public String queue = "LadderQueue";

    private final Runnable action = Thread::onSpinWait;
    private final ProcessControlBlock target =
            new SimulationState(1, new LadderQueue(), ThreadContext::schedulerOf).add(this, action);
    private final LadderQueue ladder = new LadderQueue();
    private final Queue<ScheduledEvent> heap = new PriorityQueue<>(ScheduledEvent::compare);

    /** Drawn beforehand, so that the generator is not timed. */
    private final double[] drawn = new double[DELAYS];

    private boolean onLadder;
    private long sequence;

    @Setup(Level.Trial)
    public void fill() {
        SplittableRandom random = new SplittableRandom(1);
        Arrays.setAll(drawn, i -> draw(random));
        onLadder = queue.equals("LadderQueue");
        for (int i = 0; i < size; i++) {
            add(draw(random));
        }
    }

    private double draw(SplittableRandom random) {
        return switch (delays) {
            case "exponential" -> random.nextExponential();
            case "ties" -> random.nextInt(1, 4);
            case "skewed" -> random.nextExponential() * (random.nextInt(10) == 0 ? 1000 : 1);
            default -> throw new IllegalArgumentException("unknown delays: " + delays);
        };
    }

    @Benchmark
    public ScheduledEvent hold() {
        ScheduledEvent earliest;
        if (onLadder) {
            earliest = Objects.requireNonNull(ladder.peek());
            ladder.remove(earliest);
        } else {
            earliest = heap.remove();
        }
        add(earliest.time + drawn[(int) sequence & (DELAYS - 1)]);
        return earliest;
    }

    private void add(double time) {
        ScheduledEvent event = new ScheduledEvent(time, 0, (int) (sequence * 31 % 1024), sequence, target, action);
        sequence++;
        if (onLadder) {
            ladder.add(event);
        } else {
            heap.add(event);
        }
    }
}
