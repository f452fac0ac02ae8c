package dev.weft.internal.cluster.warp;

import dev.weft.internal.cluster.heap.Image;
import dev.weft.internal.cluster.node.Node;
import dev.weft.internal.cluster.wire.In;
import dev.weft.internal.cluster.wire.Topic;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.options.Options;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the requests of other nodes into steps, and keeps the rendezvous that are open. */
final class Visits {
    private static final Options.Prefetch[] MODES = Options.Prefetch.values();

    private final Traffic traffic;
    private final Node node;

    /** Replaced under the node's lock, and read by the workers without it. */
    private volatile List<Visit> open = List.of();

    Visits(Traffic traffic) {
        this.traffic = traffic;
        node = traffic.node;
    }

    /** Whether an event must wait for a visitor to leave. That is an earlier event, so no wait is circular. */
    boolean block(ScheduledEvent event) {
        List<Visit> visits = open;
        for (int i = 0; i < visits.size(); i++) {
            if (visits.get(i).end.before(event) && visits.get(i).blocked.contains(event.target)) {
                return true;
            }
        }
        return false;
    }

    @OutOfLine
    void end(@Nullable Visit visit) {
        if (visit != null && open.contains(visit)) {
            open = open.stream().filter(other -> other != visit).toList();
        }
    }

    private @Nullable Visit find(long errand) {
        for (Visit visit : open) {
            if (visit.errand == errand) {
                return visit;
            }
        }
        return null;
    }

    @OutOfLine
    private Visit start(int from, Step.Head head, ProcessControlBlock home) {
        Visit visit = find(head.errand());
        if (visit == null) {
            visit = new Visit(head.errand(), from, head.key().mark(home, Integer.MAX_VALUE));
            List<Visit> more = new ArrayList<>(open);
            more.add(visit);
            open = more;
        }
        visit.blocked.add(home);
        return visit;
    }

    @OutOfLine
    void receive(int from, Topic topic, In in) {
        Step.Head head = Step.Head.read(in);
        ProcessControlBlock home = traffic.stage.host(head.process());
        if (topic == Topic.CARGO) {
            // The objects wait for their event apart from its process, which may be far ahead.
            Step step = new Step(head, traffic.stage.timeline.annex(home), null);
            List<Image> moved = node.decoder.images();
            admit(step, () -> new Hosting(traffic, step).store(moved));
        } else if (topic == Topic.UNBLOCK) {
            unblock(from, new Step(head, home, null), in);
            end(find(head.errand()));
        } else if (topic == Topic.CANCEL) {
            Step step = new Step(head, home, start(from, head, home));
            ScheduledEvent event = node.decoder.object(ScheduledEvent.class);
            admit(step, () -> new Hosting(traffic, step).cancel(event));
        } else {
            Step step = new Step(head, home, start(from, head, home));
            Hosting.Request request = new Hosting.Request(
                    node.registry.get(in.number()),
                    in.number(0, Integer.MAX_VALUE),
                    in.number(0, Integer.MAX_VALUE),
                    in.choice(MODES),
                    in.number(0, 1 << 20));
            admit(step, () -> new Hosting(traffic, step).lease(request));
        }
    }

    @OutOfLine
    private void unblock(int from, Step step, In in) {
        int visitor = in.integer();
        List<Image> written = node.decoder.images();
        node.decoder.images().forEach(Cargo::fillIfHollow);
        List<Image> moved = node.decoder.images();
        List<Object> recalled = new ArrayList<>();
        for (int left = in.count(); left > 0; left--) {
            recalled.add(node.decoder.mutable());
        }
        if (!written.isEmpty() || !recalled.isEmpty()) {
            admit(step, () -> new Hosting(traffic, step).writeBack(written, moved, recalled, from, visitor));
        }
    }

    private void admit(Step step, Runnable work) {
        step.action = () -> {
            try {
                work.run();
            } catch (RuntimeException failure) {
                // The worker would take it for the model's.
                throw node.demise.fail(failure);
            }
        };
        traffic.inbound.admit(step);
    }
}
