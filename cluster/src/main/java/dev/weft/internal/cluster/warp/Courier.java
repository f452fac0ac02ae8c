package dev.weft.internal.cluster.warp;

import dev.weft.hooks.Tracked;
import dev.weft.internal.cluster.heap.Key;
import dev.weft.internal.cluster.heap.Post;
import dev.weft.internal.cluster.heap.Stubs;
import dev.weft.internal.cluster.node.Figure;
import dev.weft.internal.cluster.node.Node;
import dev.weft.internal.cluster.node.Stage;
import dev.weft.internal.cluster.wire.Out;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.history.Effects;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.kernel.RemoteEventContext;
import dev.weft.internal.kernel.RunningEventHandle;
import dev.weft.internal.state.Abroad;
import dev.weft.internal.state.Leases;
import dev.weft.internal.state.Tag;
import dev.weft.internal.state.ThreadContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Collects what one worker's running event has for other nodes, and sends it once the event is in the history. */
final class Courier implements RemoteEventContext, Leases {
    final RunningEventHandle handle;

    private final Traffic traffic;
    private final Node node;
    private final Stage stage;
    private final Rendezvous rendezvous;
    private final Predicate<Object> lent;
    private final List<Post> posts = new ArrayList<>();

    /** Each writes and sends one message, under the node's lock. */
    private final List<Runnable> outbox = new ArrayList<>();

    private @Nullable Errand errand;

    Courier(Traffic traffic, RunningEventHandle handle) {
        this.traffic = traffic;
        this.handle = handle;
        node = traffic.node;
        stage = traffic.stage;
        rendezvous = new Rendezvous(traffic, handle, this::errand);
        lent = rendezvous::isLent;
    }

    /** Returns the courier of the current thread, which is a worker in an event. */
    static Courier current() {
        return (Courier) Objects.requireNonNull(Objects.requireNonNull(ThreadContext.tracker()).leases);
    }

    @OutOfLine
    private Errand errand() {
        if (errand == null) {
            errand = new Errand(traffic, handle.event());
            handle.tracker().log.putReference(errand);
        }
        return errand;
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
        if (node.homeOfStranger(object) >= 0) {
            handle.tracker().runAlone("uses a " + object.getClass().getName() + " that is on another node");
        }
    }

    @Override
    public Leases leases() {
        return this;
    }

    @Override
    public boolean isElsewhere(int process) {
        return stage.isElsewhere(process);
    }

    @Override
    @OutOfLine
    public ScheduledEvent post(ScheduledEvent event) {
        Post post = new Post(
                Key.of(event), event.target, Objects.requireNonNull(event.action), node.registry.newId(), node.phase());
        posts.add(post);
        return post;
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean cancel(ScheduledEvent event) {
        for (Post post : posts) {
            if (post == event) {
                // It has not left yet, and goes only so that its handle finds it cancelled.
                return post.cancelForGood();
            }
        }
        int process = event.target.id;
        return rendezvous
                .ask(stage.nodeOf(process), process, Topic.CANCEL, out -> node.encoder.object(event))
                .granted();
    }

    @Override
    public boolean misled() {
        return errand != null && errand.misled;
    }

    @Override
    public boolean engaged() {
        return errand != null || !posts.isEmpty() || !outbox.isEmpty();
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
    @OutOfLine
    public void conclude(@Nullable Effects effects) {
        BitSet visited = errand == null ? null : errand.visited;
        for (int to = visited == null ? -1 : visited.nextSetBit(0);
                to >= 0;
                to = Objects.requireNonNull(visited).nextSetBit(to + 1)) {
            unblock(rendezvous.leave(to));
        }
        for (Post post : posts) {
            send(post);
        }
        if (effects != null) {
            send(effects);
        }
    }

    private Abroad newOwner(int to, int process) {
        Abroad owner = new Abroad(stage.timeline, to, process);
        handle.joinNewDomain(owner);
        return owner;
    }

    @OutOfLine
    private void unblock(Rendezvous.Leaving leaving) {
        Errand sender = errand();
        Cargo cargo = new Cargo(node, handle.tracker(), lent, Cargo.Reach.NEW);
        leaving.written().forEach(image -> cargo.addWritten(image, Stubs.tagOf(image.target)));
        cargo.load(() -> newOwner(leaving.node(), leaving.process()));
        leaving.written().forEach(image -> Exports.tagArrays(image, Stubs.tagOf(image.target), handle.tracker()));
        Step.Head head = sender.nextStep(leaving.process());
        outbox.add(() -> {
            Out out = head.write(node.encoder.begin()).number(sender.process.id);
            node.encoder.images(leaving.written());
            node.encoder.images(cargo.copied);
            node.encoder.images(cargo.moved);
            out.number(leaving.recalled().size());
            leaving.recalled().forEach(node.encoder::object);
            sender.send(leaving.node(), Topic.UNBLOCK, head.id(), sender.key, out);
            stage.count(Figure.WRITTEN_BACK, leaving.written().size());
            stage.count(Figure.MOVED, cargo.moved.size() + leaving.recalled().size());
        });
    }

    @OutOfLine
    private void send(Post post) {
        Errand sender = errand();
        Runnable action = post.action == null ? Key.NOTHING : post.action;
        int process = post.target.id;
        int to = stage.nodeOf(process);
        Cargo cargo = new Cargo(node, handle.tracker(), lent, Cargo.Reach.ALL);
        cargo.addAction(action);
        cargo.load(() -> newOwner(to, process));
        if (!cargo.moved.isEmpty()) {
            // A step of its own, as the objects change hands now and the event may be far off.
            Step.Head head = sender.nextStep(process);
            outbox.add(() -> {
                Out out = head.write(node.encoder.begin());
                node.encoder.images(cargo.moved);
                sender.send(to, Topic.CARGO, head.id(), sender.key, out);
                stage.count(Figure.MOVED, cargo.moved.size());
            });
        }
        outbox.add(() -> {
            Key key = Key.of(post);
            Out out = key.write(node.encoder.begin().number(post.id))
                    .number(process)
                    .flag(post.cancelled);
            if (!post.cancelled) {
                node.encoder.object(action);
                node.encoder.images(cargo.copied);
            }
            sender.send(to, Topic.EVENT, post.id, key, out);
            stage.count(Figure.REMOTE_EVENTS, 1);
            post.action = null;
        });
    }

    @OutOfLine
    private void send(Effects effects) {
        Errand sender = errand();
        List<Console.Piece> output = Console.takeDown(effects.output);
        Cargo cargo = new Cargo(node, handle.tracker(), lent, Cargo.Reach.NOTHING);
        effects.onCommit.forEach(cargo::addAction);
        cargo.load(() -> newOwner(0, -1));
        outbox.add(() -> {
            long id = node.registry.newId();
            Out out = sender.key.write(node.encoder.begin().number(id)).flag(effects.done);
            Console.write(output, out);
            out.number(effects.onCommit.size());
            effects.onCommit.forEach(node.encoder::object);
            node.encoder.images(cargo.copied);
            sender.send(0, Topic.EFFECTS, id, sender.key, out);
        });
    }

    @Override
    @OutOfLine
    public void release(boolean aborted) {
        rendezvous.release(aborted);
        posts.clear();
        if (aborted) {
            outbox.clear();
            errand = null;
        }
    }

    @Override
    @OutOfLine
    public void dispatch() {
        boolean urgent = errand == null || !errand.visited.isEmpty();
        int process = ((ProcessControlBlock) handle.tracker().home()).id;
        node.run(() -> {
            node.encoder.process = process;
            for (Runnable sending : outbox) {
                sending.run();
            }
        });
        outbox.clear();
        errand = null;
        if (urgent) {
            // Another node is waiting.
            node.pump();
        }
    }
}
