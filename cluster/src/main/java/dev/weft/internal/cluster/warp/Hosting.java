package dev.weft.internal.cluster.warp;

import dev.weft.hooks.Tracked;
import dev.weft.internal.cluster.heap.Entry;
import dev.weft.internal.cluster.heap.Image;
import dev.weft.internal.cluster.heap.Key;
import dev.weft.internal.cluster.heap.Prefetcher;
import dev.weft.internal.cluster.heap.Stubs;
import dev.weft.internal.cluster.node.Node;
import dev.weft.internal.cluster.wire.Out;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.PayloadDomain;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.options.Options;
import dev.weft.internal.state.Abroad;
import dev.weft.internal.state.ArrayCells;
import dev.weft.internal.state.Tracker;
import dev.weft.internal.state.Undo;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One execution of a step. A worker runs it like an event, so the processes that it touches have run all their earlier events
 * and none of their later ones. If a step that answered is undone, the visitor is restarted.
 */
final class Hosting implements Prefetcher.Source {
    private static final int IMAGES_PER_PART = 400;

    private final Traffic traffic;
    private final Node node;
    private final Step step;
    private final Courier courier = Courier.current();
    private final Tracker tracker = courier.handle.tracker();

    /** @param object null if this node has not heard of it yet */
    record Request(@Nullable Object object, int from, int to, Options.Prefetch mode, int count) {}

    Hosting(Traffic traffic, Step step) {
        this.traffic = traffic;
        this.step = step;
        node = traffic.node;
    }

    @OutOfLine
    void lease(Request request) {
        Object object = request.object();
        Tracked tag = object == null ? null : Stubs.tagOf(object);
        if (object == null || tag == null) {
            answer(new Answer(false, -1, -1, List.of()));
            return;
        }
        tracker.reach(tag, false);
        if (tag.weft$owner() instanceof Abroad gone) {
            answer(new Answer(false, gone.node, gone.process, List.of()));
            return;
        }
        Visit visit = Objects.requireNonNull(step.visit);
        ProcessControlBlock host =
                tag.weft$owner() instanceof ProcessControlBlock owner && owner.timeline == traffic.stage.timeline
                        ? owner
                        : step.target;
        visit.blocked.add(host);
        List<Image> images = new ArrayList<>();
        images.add(Exports.copy(object, tag, request.from(), request.to(), tracker));
        if (request.mode() == Options.Prefetch.CLUSTERED) {
            visit.prefetcher.clustered(images, request.count(), this);
        } else if (request.mode() == Options.Prefetch.SCATTERED) {
            visit.prefetcher.scattered(images, host.process, request.count(), this);
        }
        answer(new Answer(true, node.rank(), host.id, images));
    }

    @Override
    @OutOfLine
    public @Nullable Image copy(Object object, int from, int to) {
        Tracked tag = Stubs.tagOf(object);
        // Only if that rolls nothing back. The time is read without the owner's lock: either answer is safe.
        if (tag.weft$owner() == null
                || (tag.weft$owner() instanceof LockDomain owner
                        && !(owner instanceof Abroad)
                        && owner.latestTime <= step.time)) {
            tracker.reach(tag, false);
        }
        boolean had = tag.weft$owner() instanceof LockDomain owner
                && !(owner instanceof Abroad)
                && (owner == tracker.home() || owner.joinedBy == tracker.stamp());
        return had ? Exports.copy(object, tag, from, to, tracker) : null;
    }

    @Override
    public boolean isEverywhere(Object value) {
        return node.isEverywhere(value);
    }

    void cancel(ScheduledEvent event) {
        answer(new Answer(event.cancel(), node.rank(), -1, List.of()));
    }

    /** Nothing that could abort the step may follow this. */
    @OutOfLine
    private void answer(Answer answer) {
        Visit visit = Objects.requireNonNull(step.visit);
        tracker.log.putReference((Undo) () -> restart(visit));
        courier.afterwards(() -> {
            Out out = node.encoder.begin();
            List<Image> images = answer.images();
            // The visitor reads each part while the next is written. Its earlier parts keep alive what later ones name.
            for (int from = 0; from == 0 || from < images.size(); from += IMAGES_PER_PART) {
                int to = Math.min(images.size(), from + IMAGES_PER_PART);
                out.clear().number(visit.errand).flag(to == images.size());
                answer.with(images.subList(from, to)).write(node.encoder);
                node.send(visit.node, Topic.ANSWER, out);
                if (to < images.size()) {
                    node.flush();
                }
            }
        });
    }

    private void restart(Visit visit) {
        if (!step.annihilated) {
            step.annihilated = true;
            node.run(() -> traffic.send(
                    visit.node,
                    Topic.RESTART,
                    Key.of(step),
                    node.encoder.begin().number(visit.errand)));
        }
    }

    /** Puts objects that travel with an event in a transit. */
    void store(List<Image> moved) {
        PayloadDomain transit = new PayloadDomain(traffic.stage.timeline);
        courier.handle.joinNewDomain(transit);
        take(moved, transit);
    }

    @OutOfLine
    private void take(List<Image> moved, LockDomain taker) {
        for (Image image : moved) {
            Tracked tag = Stubs.tagOf(image.target);
            tracker.reach(tag, true);
            if (!(tag.weft$owner() instanceof Abroad)) {
                // It is here already, so either this step or the one that brought it is doomed.
                tracker.log.putReference(image.retake());
                tracker.arrivals.remove(tag);
            }
            image.apply();
            Stubs.filled(tag);
            tracker.transfer(tag, taker);
            tracker.allocated(image.bytes());
        }
        node.run(() -> {
            for (Image image : moved) {
                Entry entry = node.registry.enter(image.target);
                node.registry.pin(entry, image.target);
                entry.sentVia = null;
            }
        });
    }

    @OutOfLine
    void writeBack(List<Image> written, List<Image> moved, List<Object> recalled, int visitorsNode, int visitor) {
        take(moved, tracker.home());
        for (Image image : written) {
            if (acquire(image.target)) {
                tracker.log.putReference(image.retake());
                tracker.allocated(image.bytes());
                image.apply();
            }
        }
        for (Object object : recalled) {
            if (acquire(object)) {
                Tracked tag = Stubs.tagOf(object);
                Abroad taker = new Abroad(traffic.stage.timeline, visitorsNode, visitor);
                courier.handle.joinNewDomain(taker);
                Exports.give(Exports.copy(object, tag, 0, ArrayCells.length(object), tracker), tag, taker, tracker);
            }
        }
    }

    /** Returns false if the object has left since it was leased. The visitor is then being restarted. */
    private boolean acquire(Object object) {
        Tracked tag = Stubs.tagOf(object);
        tracker.reach(tag, true);
        return !(tag.weft$owner() instanceof Abroad);
    }
}
