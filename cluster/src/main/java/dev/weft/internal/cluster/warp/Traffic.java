package dev.weft.internal.cluster.warp;

import dev.weft.internal.cluster.heap.Key;
import dev.weft.internal.cluster.heap.Post;
import dev.weft.internal.cluster.node.Figure;
import dev.weft.internal.cluster.node.Node;
import dev.weft.internal.cluster.node.Stage;
import dev.weft.internal.cluster.wire.BadMessage;
import dev.weft.internal.cluster.wire.In;
import dev.weft.internal.cluster.wire.Out;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.kernel.Outpost;
import dev.weft.internal.kernel.RemoteEventContext;
import dev.weft.internal.kernel.RemoteNodes;
import dev.weft.internal.kernel.RunningEventHandle;
import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** One simulation's messages while the workers run. The node's lock guards it. */
public final class Traffic implements RemoteNodes, Stage.Line {
    /** A busy worker serves the network this often. Each time costs system calls, and lets messages gather into a batch. */
    private static final long BATCH_NANOS = 1_000_000;

    /** For so long after a request for a lease, it looks at every exchange instead, as visitors wait for each answer. */
    private static final long ALERT_NANOS = 5_000_000;

    private static final int MIN_SWEEP = 1024;

    final Node node;
    final Stage stage;
    final Inbound inbound;
    final PrefetchPolicy prefetch;

    /** The executions here whose rendezvous may still be restarted. */
    final Long2ObjectHashMap<Errand> errands = new Long2ObjectHashMap<>();

    public final GlobalTime time;

    private final Visits visits;
    private final List<ScheduledEvent> deliveries = new ArrayList<>();
    private volatile @Nullable Outpost outpost;
    private int sweepAt = MIN_SWEEP;
    private boolean news;
    private boolean sent;
    private volatile long visitedNanos = System.nanoTime() - ALERT_NANOS;

    public Traffic(Node node, Stage stage) {
        this.node = node;
        this.stage = stage;
        inbound = new Inbound(this);
        visits = new Visits(this);
        time = new GlobalTime(this);
        prefetch = new PrefetchPolicy(stage.options.prefetch(), stage::count, System::nanoTime);
        stage.connect(this);
    }

    public void serve(Outpost workers) {
        outpost = workers;
    }

    Outpost outpost() {
        Outpost workers = outpost;
        if (workers == null) {
            throw new BadMessage("the simulation has not begun");
        }
        return workers;
    }

    /** Before any node's workers resume. */
    public void open() {
        node.run(time::open);
        prefetch.resume();
    }

    /** After this node's workers have paused. */
    public void close() {
        node.run(time::close);
        prefetch.pause();
    }

    /** Follows the commitment of all events before {@code key}, and the undoing of the others. */
    public void settled(Key key) {
        node.run(() -> {
            time.gvt = key;
            sweep();
        });
    }

    /** Returns whether anything that may cause work has been sent since the last call. */
    public boolean takeSent() {
        boolean any = sent;
        sent = false;
        return any;
    }

    /** Sends a message that may cause work at {@code key}. */
    @OutOfLine
    void send(int to, Topic topic, Key key, Out message) {
        sent = true;
        time.sent(key);
        node.send(to, topic, message);
    }

    void deliver(ScheduledEvent event) {
        deliveries.add(event);
    }

    @Override
    @OutOfLine
    public void receive(int from, Topic topic, In in) {
        news |= topic != Topic.MARK && topic != Topic.REPORT;
        switch (topic) {
            case EVENT -> inbound.event(in);
            case EFFECTS -> inbound.effects(in);
            case ANNUL -> visits.end(inbound.annul(in.number()));
            case UNBLOCK, CARGO -> visits.receive(from, topic, in);
            case LEASE, CANCEL -> {
                visitedNanos = node.pumpedNanos;
                visits.receive(from, topic, in);
            }
            case ANSWER -> answer(errands.get(in.number()), in);
            case RESTART -> restart(errands.remove(in.number()));
            case MARK, REPORT -> {
                // A mark promises that the work which came before it is with the workers.
                handOver();
                time.receive(from, topic, in);
            }
            default -> throw new BadMessage(topic + " is out of place");
        }
    }

    private void answer(@Nullable Errand errand, In in) {
        if (errand != null) {
            boolean last = in.flag();
            Answer part = Answer.read(in, node);
            errand.parts.addAll(part.images());
            if (last) {
                Answer whole = part.with(errand.parts);
                errand.parts = new ArrayList<>();
                errand.answer = whole;
            }
        }
    }

    private void restart(@Nullable Errand errand) {
        if (errand != null) {
            errand.misled = true;
            stage.count(Figure.RESTARTS, 1);
            // To a worker this is an annihilated event that ran at the same place, so it undoes all from there on.
            ScheduledEvent mark = errand.key.mark(errand.process, 0);
            mark.started = true;
            mark.annihilated = true;
            deliver(mark);
        }
    }

    @OutOfLine
    private void handOver() {
        if (!deliveries.isEmpty()) {
            outpost().deliver(deliveries);
            deliveries.clear();
        }
    }

    @Override
    @OutOfLine
    public boolean received() {
        handOver();
        sweep();
        boolean any = news;
        news = false;
        return any;
    }

    /** Forgets what GVT has passed, once there is enough of it. */
    @OutOfLine
    private void sweep() {
        if (inbound.size() + errands.size() > sweepAt) {
            inbound.forgetBefore(time.gvt);
            errands.values().removeIf(errand -> errand.key.before(time.gvt));
            sweepAt = MIN_SWEEP + 2 * (inbound.size() + errands.size());
        }
    }

    @Override
    public void summon() {
        Outpost workers = outpost;
        if (workers != null && time.isOpen()) {
            workers.requestPause();
        }
    }

    @Override
    public ScheduledEvent resolve(Post handle) {
        return inbound.resolve(handle);
    }

    @Override
    public boolean exchange(boolean urgent) {
        long nowNanos = System.nanoTime();
        return (urgent || nowNanos - node.pumpedNanos > BATCH_NANOS || nowNanos - visitedNanos < ALERT_NANOS)
                && node.pump();
    }

    @Override
    @OutOfLine
    public void roundClosed(ScheduledEvent earliest) {
        if (time.awaitsRound()) {
            node.run(() -> time.roundClosed(Key.of(earliest)));
        }
    }

    @Override
    public boolean holds(ScheduledEvent event) {
        return visits.block(event);
    }

    @Override
    public RemoteEventContext contextFor(RunningEventHandle handle) {
        return new Courier(this, handle);
    }
}
