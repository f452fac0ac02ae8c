package dev.weft.internal.cluster.pause;

import dev.weft.internal.cluster.heap.Key;
import dev.weft.internal.cluster.node.Node;
import dev.weft.internal.cluster.node.Stage;
import dev.weft.internal.cluster.warp.Traffic;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.kernel.Outpost;
import dev.weft.internal.options.Options;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The workers of one simulation on one node, and the moves that all nodes make together to start and to pause them. */
final class Truce {
    final Stage stage;
    final Traffic traffic;

    /** Each node's earliest pending event, as of the last pause. */
    final Key[] heads;

    private final Node node;
    private final Consumer<ScheduledEvent> settler;
    private @Nullable Outpost outpost;
    private boolean spread;

    /** @param settler is called when an effect needs the state as it is after its event */
    Truce(Node node, Stage stage, Consumer<ScheduledEvent> settler) {
        this.node = node;
        this.stage = stage;
        this.settler = settler;
        traffic = new Traffic(node, stage);
        heads = new Key[node.size()];
        Arrays.fill(heads, Key.DAWN);
    }

    /** Makes the workers, once all processes are known. */
    Outpost outpost() {
        if (outpost == null) {
            stage.partition.place(stage.timeline.processes);
            // What is sent for a process that is elsewhere must not go to a worker that sleeps.
            stage.timeline.processes.forEach(process -> stage.partition.bind(process, 0));
            // Coasting forward could not repeat what an event has told other nodes.
            Options options = stage.options.savingEveryEvent();
            outpost = new Outpost(options, stage.timeline, stage.partition, stage.totals, traffic, settler);
            traffic.serve(outpost);
        }
        return outpost;
    }

    void resume(double limit, int workers) {
        int most = Math.max(1, Math.min(Math.min(workers, stage.options.workers()), stage.own.size()));
        if (!spread || outpost().workers() != most) {
            spread = true;
            outpost().spread(stage.own, most);
        }
        traffic.open();
        node.exchange(Topic.RESUME, out -> {}, (in, from) -> {});
        outpost().resume(limit);
    }

    /** Waits a moment while the workers run. Returns whether they should pause. */
    boolean rest() {
        boolean due = outpost().rest() || node.hasLetters();
        traffic.time.usefulNanos[node.rank()] += (long) outpost().takeUsefulNanos();
        node.demise.check();
        return due;
    }

    /** Stops this node's workers, which makes all others stop theirs. Returns the earliest work of all. */
    Key pause() {
        outpost().pause();
        traffic.close();
        return drain();
    }

    /** Goes round until no node has sent anything. Returns the earliest work of all. */
    private Key drain() {
        boolean[] busy = {true};
        for (boolean first = true; busy[0]; first = false) {
            heads[node.rank()] = Key.of(outpost().deliverAll());
            boolean unsure = first;
            node.exchange(
                    Topic.DRAIN,
                    out -> {
                        busy[0] = traffic.takeSent() || unsure;
                        heads[node.rank()].write(out.flag(busy[0]));
                    },
                    (in, from) -> {
                        busy[0] |= in.flag();
                        heads[from] = Key.read(in);
                    });
        }
        return Collections.min(Arrays.asList(heads));
    }

    /**
     * Commits the events before {@code key} on all nodes, and undoes the others. Returns the next event's key.
     *
     * @param inclusive whether the event at the key itself is committed
     */
    Key settle(Key key, boolean inclusive) {
        outpost().settleAfter(key.mark(stage.timeline.processes.get(0), inclusive ? Integer.MAX_VALUE : -1));
        Key next = drain();
        traffic.settled(key);
        node.nextPhase();
        return next;
    }
}
