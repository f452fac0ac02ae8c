package dev.weft.internal.cluster.speculation;

import dev.weft.hooks.Tracked;
import dev.weft.internal.cluster.codec.EventKey;
import dev.weft.internal.cluster.codec.ObjectSnapshot;
import dev.weft.internal.cluster.codec.Prefetcher;
import dev.weft.internal.cluster.codec.RegistryEntry;
import dev.weft.internal.cluster.codec.Stubs;
import dev.weft.internal.cluster.node.ClusterNode;
import dev.weft.internal.cluster.wire.MessageWriter;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.PayloadDomain;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.options.Options;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.RemoteOwner;
import dev.weft.internal.undo.ArrayCells;
import dev.weft.internal.undo.Undo;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One execution of a step. A worker runs it like an event, so the processes that it touches have run all their earlier events
 * and none of their later ones. If a step that answered is undone, the visitor is restarted.
 */
final class LeaseExecution implements Prefetcher.SnapshotSource {
    private static final int IMAGES_PER_PART = 400;

    private final RemoteMessageRouter router;
    private final ClusterNode node;
    private final RemoteRequestEvent step;
    private final RemoteOutbox outbox = RemoteOutbox.current();
    private final AccessTracker tracker = outbox.handle.tracker();

    /** @param object null if this node has not heard of it yet */
    record Request(@Nullable Object object, int from, int to, Options.Prefetch mode, int count) {}

    LeaseExecution(RemoteMessageRouter router, RemoteRequestEvent step) {
        this.router = router;
        this.step = step;
        node = router.node;
    }

    @OutOfLine
    void lease(Request request) {
        Object object = request.object();
        Tracked tag = object == null ? null : Stubs.tagOf(object);
        if (object == null || tag == null) {
            answer(new LeaseReply(false, -1, -1, List.of()));
            return;
        }
        tracker.reach(tag, false);
        if (tag.weft$owner() instanceof RemoteOwner gone) {
            answer(new LeaseReply(false, gone.node, gone.process, List.of()));
            return;
        }
        InboundRendezvous visit = Objects.requireNonNull(step.visit);
        ProcessControlBlock host =
                tag.weft$owner() instanceof ProcessControlBlock owner && owner.simulation == router.local.simulation
                        ? owner
                        : step.target;
        visit.blocked.add(host);
        List<ObjectSnapshot> images = new ArrayList<>();
        images.add(Exports.copy(object, tag, request.from(), request.to(), tracker));
        if (request.mode() == Options.Prefetch.CLUSTERED) {
            visit.prefetcher.clustered(images, request.count(), this);
        } else if (request.mode() == Options.Prefetch.SCATTERED) {
            visit.prefetcher.scattered(images, host.process, request.count(), this);
        }
        answer(new LeaseReply(true, node.rank(), host.id, images));
    }

    @Override
    @OutOfLine
    public @Nullable ObjectSnapshot copy(Object object, int from, int to) {
        Tracked tag = Stubs.tagOf(object);
        // Only if that rolls nothing back. The time is read without the owner's lock: either answer is safe.
        if (tag.weft$owner() == null
                || (tag.weft$owner() instanceof LockDomain owner
                        && !(owner instanceof RemoteOwner)
                        && owner.latestTime <= step.time)) {
            tracker.reach(tag, false);
        }
        boolean had = tag.weft$owner() instanceof LockDomain owner
                && !(owner instanceof RemoteOwner)
                && (owner == tracker.home() || owner.joinedBy == tracker.stamp());
        return had ? Exports.copy(object, tag, from, to, tracker) : null;
    }

    @Override
    public boolean isEverywhere(Object value) {
        return node.isEverywhere(value);
    }

    void cancel(ScheduledEvent event) {
        answer(new LeaseReply(event.cancel(), node.rank(), -1, List.of()));
    }

    /** Nothing that could abort the step may follow this. */
    @OutOfLine
    private void answer(LeaseReply answer) {
        InboundRendezvous visit = Objects.requireNonNull(step.visit);
        tracker.log.putReference((Undo) () -> restart(visit));
        outbox.afterwards(() -> {
            MessageWriter out = node.encoder.begin();
            List<ObjectSnapshot> images = answer.images();
            // The visitor reads each part while the next is written. Its earlier parts keep alive what later ones name.
            for (int from = 0; from == 0 || from < images.size(); from += IMAGES_PER_PART) {
                int to = Math.min(images.size(), from + IMAGES_PER_PART);
                out.clear().number(visit.sentLog).flag(to == images.size());
                answer.with(images.subList(from, to)).write(node.encoder);
                node.send(visit.node, Topic.ANSWER, out);
                if (to < images.size()) {
                    node.flush();
                }
            }
        });
    }

    private void restart(InboundRendezvous visit) {
        if (!step.annihilated) {
            step.annihilated = true;
            node.run(() -> router.send(
                    visit.node,
                    Topic.RESTART,
                    EventKey.of(step),
                    node.encoder.begin().number(visit.sentLog)));
        }
    }

    /** Puts objects that travel with an event in a transit. */
    void store(List<ObjectSnapshot> moved) {
        PayloadDomain transit = new PayloadDomain(router.local.simulation);
        outbox.handle.joinNewDomain(transit);
        take(moved, transit);
    }

    @OutOfLine
    private void take(List<ObjectSnapshot> moved, LockDomain taker) {
        for (ObjectSnapshot image : moved) {
            Tracked tag = Stubs.tagOf(image.target);
            tracker.reach(tag, true);
            if (!(tag.weft$owner() instanceof RemoteOwner)) {
                // It is here already, so either this step or the one that brought it is doomed.
                tracker.log.putReference(image.retake());
                tracker.receivedPayloads.remove(tag);
            }
            image.apply();
            Stubs.filled(tag);
            tracker.transfer(tag, taker);
            tracker.allocated(image.bytes());
        }
        node.run(() -> {
            for (ObjectSnapshot image : moved) {
                RegistryEntry entry = node.registry.enter(image.target);
                node.registry.pin(entry, image.target);
                entry.sentVia = null;
            }
        });
    }

    @OutOfLine
    void writeBack(
            List<ObjectSnapshot> written,
            List<ObjectSnapshot> moved,
            List<Object> recalled,
            int visitorsNode,
            int visitor) {
        take(moved, tracker.home());
        for (ObjectSnapshot image : written) {
            if (acquire(image.target)) {
                tracker.log.putReference(image.retake());
                tracker.allocated(image.bytes());
                image.apply();
            }
        }
        for (Object object : recalled) {
            if (acquire(object)) {
                Tracked tag = Stubs.tagOf(object);
                RemoteOwner taker = new RemoteOwner(router.local.simulation, visitorsNode, visitor);
                outbox.handle.joinNewDomain(taker);
                Exports.give(Exports.copy(object, tag, 0, ArrayCells.length(object), tracker), tag, taker, tracker);
            }
        }
    }

    /** Returns false if the object has left since it was leased. The visitor is then being restarted. */
    private boolean acquire(Object object) {
        Tracked tag = Stubs.tagOf(object);
        tracker.reach(tag, true);
        return !(tag.weft$owner() instanceof RemoteOwner);
    }
}
