package dev.weft.internal.cluster.speculation;

import dev.weft.hooks.Tracked;
import dev.weft.internal.cluster.codec.EventKey;
import dev.weft.internal.cluster.codec.RemoteEvent;
import dev.weft.internal.cluster.codec.Stubs;
import dev.weft.internal.cluster.node.ClusterNode;
import dev.weft.internal.cluster.node.NodeSimulation;
import dev.weft.internal.cluster.wire.MessageWriter;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.history.Effects;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.state.Leases;
import dev.weft.internal.state.RemoteOwner;
import dev.weft.internal.state.Tag;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.timewarp.spi.RemoteEventContext;
import dev.weft.internal.timewarp.spi.RunningEventHandle;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Collects what one worker's running event has for other nodes, and sends it once the event is in the history. That
 * worker's thread owns it.
 */
final class RemoteOutbox implements RemoteEventContext, Leases {
    final RunningEventHandle handle;

    private final RemoteMessageRouter router;
    private final ClusterNode node;
    private final NodeSimulation local;
    private final OutboundRendezvous rendezvous;
    private final Predicate<Object> lent;
    private final List<RemoteEvent> posts = new ArrayList<>();

    /** Each writes and sends one message, under the node's lock. */
    private final List<Runnable> outbox = new ArrayList<>();

    private @Nullable SentMessageLog sentLog;

    /** Whether the event that has just ended had anything to conclude. */
    private boolean concluded;

    RemoteOutbox(RemoteMessageRouter router, RunningEventHandle handle) {
        this.router = router;
        this.handle = handle;
        node = router.node;
        local = router.local;
        rendezvous = new OutboundRendezvous(router, handle, this::sentLog);
        lent = rendezvous::isLent;
    }

    /** Returns the outbox of the current thread, which is a worker in an event. */
    static RemoteOutbox current() {
        return (RemoteOutbox) Objects.requireNonNull(Objects.requireNonNull(ThreadContext.tracker()).leases);
    }

    @OutOfLine
    private SentMessageLog sentLog() {
        if (sentLog == null) {
            sentLog = new SentMessageLog(router, handle.event());
            handle.tracker().log.putReference(sentLog);
        }
        return sentLog;
    }

    @Override
    @OutOfLine
    public void lease(Tracked object, boolean writing) {
        rendezvous.lease(object);
    }

    @Override
    @OutOfLine
    public long lease(Tag array, int from, int to, boolean writing) {
        return rendezvous.lease(array, from, to, writing);
    }

    @Override
    public void use(Object object) {
        if (node.homeOfPartner(object) >= 0) {
            handle.tracker().runAlone("uses a " + object.getClass().getName() + " that is on another node");
        }
    }

    @Override
    public Leases leases() {
        return this;
    }

    @Override
    public boolean isElsewhere(int process) {
        return local.isElsewhere(process);
    }

    @Override
    @OutOfLine
    public ScheduledEvent post(ScheduledEvent event) {
        RemoteEvent post = new RemoteEvent(
                EventKey.of(event),
                event.target,
                Objects.requireNonNull(event.action),
                node.registry.newId(),
                node.simulations.phase());
        posts.add(post);
        return post;
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean cancel(ScheduledEvent event) {
        for (RemoteEvent post : posts) {
            if (post == event) {
                // It has not left yet, and goes only so that its handle finds it cancelled.
                return post.cancelForGood();
            }
        }
        int process = event.target.id;
        return rendezvous
                .ask(local.nodeOf(process), process, Topic.CANCEL, out -> node.encoder.object(event))
                .granted();
    }

    @Override
    public boolean misled() {
        return sentLog != null && sentLog.misled;
    }

    /** Whether the running event has needed another node. */
    private boolean engaged() {
        return sentLog != null || !posts.isEmpty() || !outbox.isEmpty();
    }

    @Override
    public boolean sendsEffects() {
        return node.rank() > 0;
    }

    /** Sends a message once the running step is in the history. */
    void afterwards(Runnable sending) {
        outbox.add(sending);
    }

    @Override
    public void conclude(@Nullable Effects effects) {
        Effects sent = effects != null && effects.ordered() && sendsEffects() ? effects : null;
        concluded = sent != null || engaged();
        if (concluded) {
            release(!handle.finishWith(() -> prepare(sent)));
        }
    }

    @OutOfLine
    private void prepare(@Nullable Effects effects) {
        BitSet visited = sentLog == null ? null : sentLog.visited;
        for (int to = visited == null ? -1 : visited.nextSetBit(0);
                to >= 0;
                to = Objects.requireNonNull(visited).nextSetBit(to + 1)) {
            unblock(rendezvous.leave(to));
        }
        for (RemoteEvent post : posts) {
            send(post);
        }
        if (effects != null) {
            send(effects);
        }
    }

    private RemoteOwner newOwner(int to, int process) {
        RemoteOwner owner = new RemoteOwner(local.simulation, to, process);
        handle.joinNewDomain(owner);
        return owner;
    }

    @OutOfLine
    private void unblock(OutboundRendezvous.Leaving leaving) {
        SentMessageLog sender = sentLog();
        EventPayload payload = new EventPayload(node, handle.tracker(), lent, EventPayload.Reach.NEW);
        leaving.written().forEach(image -> payload.addWritten(image, Stubs.tagOf(image.target)));
        payload.load(() -> newOwner(leaving.node(), leaving.process()));
        leaving.written().forEach(image -> Exports.tagArrays(image, Stubs.tagOf(image.target), handle.tracker()));
        RemoteRequestEvent.Head head = sender.nextStep(leaving.process());
        outbox.add(() -> {
            MessageWriter out = head.write(node.encoder.begin()).number(sender.process.id);
            node.encoder.images(leaving.written());
            node.encoder.images(payload.copied);
            node.encoder.images(payload.moved);
            out.number(leaving.recalled().size());
            leaving.recalled().forEach(node.encoder::object);
            sender.send(leaving.node(), Topic.UNBLOCK, head.id(), sender.key, out);
            local.count(Counter.WRITTEN_BACK, leaving.written().size());
            local.count(Counter.MOVED, payload.moved.size() + leaving.recalled().size());
        });
    }

    @OutOfLine
    private void send(RemoteEvent post) {
        SentMessageLog sender = sentLog();
        Runnable action = post.action == null ? EventKey.NOTHING : post.action;
        int process = post.target.id;
        int to = local.nodeOf(process);
        EventPayload payload = new EventPayload(node, handle.tracker(), lent, EventPayload.Reach.ALL);
        payload.addAction(action);
        payload.load(() -> newOwner(to, process));
        if (!payload.moved.isEmpty()) {
            // A step of its own, as the objects change hands now and the event may be far off.
            RemoteRequestEvent.Head head = sender.nextStep(process);
            outbox.add(() -> {
                MessageWriter out = head.write(node.encoder.begin());
                node.encoder.images(payload.moved);
                sender.send(to, Topic.PAYLOAD, head.id(), sender.key, out);
                local.count(Counter.MOVED, payload.moved.size());
            });
        }
        outbox.add(() -> {
            EventKey key = EventKey.of(post);
            MessageWriter out = key.write(node.encoder.begin().number(post.id))
                    .number(process)
                    .flag(post.cancelled);
            if (!post.cancelled) {
                node.encoder.object(action);
                node.encoder.images(payload.copied);
            }
            sender.send(to, Topic.EVENT, post.id, key, out);
            local.count(Counter.REMOTE_EVENTS, 1);
            post.action = null;
        });
    }

    @OutOfLine
    private void send(Effects effects) {
        SentMessageLog sender = sentLog();
        List<RemoteConsole.Piece> output = RemoteConsole.takeDown(effects.output);
        EventPayload payload = new EventPayload(node, handle.tracker(), lent, EventPayload.Reach.NOTHING);
        effects.onCommit.forEach(payload::addAction);
        payload.load(() -> newOwner(0, -1));
        outbox.add(() -> {
            long id = node.registry.newId();
            MessageWriter out =
                    sender.key.write(node.encoder.begin().number(id)).flag(effects.done);
            RemoteConsole.write(output, out);
            out.number(effects.onCommit.size());
            effects.onCommit.forEach(node.encoder::object);
            node.encoder.images(payload.copied);
            sender.send(0, Topic.EFFECTS, id, sender.key, out);
        });
    }

    /** Gives up the leases, and if the event was aborted all that it would have sent. */
    @OutOfLine
    private void release(boolean aborted) {
        rendezvous.release(aborted);
        posts.clear();
        if (aborted) {
            outbox.clear();
            sentLog = null;
        }
    }

    @Override
    public void dispatch() {
        if (concluded) {
            sendAll();
        }
    }

    @OutOfLine
    private void sendAll() {
        boolean urgent = sentLog == null || !sentLog.visited.isEmpty();
        int process = ((ProcessControlBlock) handle.tracker().home()).id;
        node.run(() -> {
            node.encoder.process = process;
            for (Runnable sending : outbox) {
                sending.run();
            }
        });
        outbox.clear();
        sentLog = null;
        if (urgent) {
            // Another node is waiting.
            node.pump();
        }
    }
}
