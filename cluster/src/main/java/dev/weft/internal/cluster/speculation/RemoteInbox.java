package dev.weft.internal.cluster.speculation;

import dev.weft.internal.cluster.codec.EventKey;
import dev.weft.internal.cluster.codec.RemoteEvent;
import dev.weft.internal.cluster.node.ClusterNode;
import dev.weft.internal.cluster.wire.BadMessage;
import dev.weft.internal.cluster.wire.MessageReader;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.history.Effects;
import dev.weft.internal.jit.OutOfLine;
import org.agrona.collections.Hashing;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The events, steps and effects that other nodes have sent here, for as long as they can be annulled or cancelled. The
 * node's lock guards it.
 */
final class RemoteInbox {
    private final RemoteMessageRouter router;
    private final ClusterNode node;
    private Long2ObjectHashMap<RemoteEvent> posts = new Long2ObjectHashMap<>();
    private final Long2ObjectHashMap<Effects> effects = new Long2ObjectHashMap<>();

    RemoteInbox(RemoteMessageRouter router) {
        this.router = router;
        node = router.node;
    }

    int size() {
        return posts.size() + effects.size();
    }

    @OutOfLine
    void event(MessageReader in) {
        long id = in.number();
        EventKey key = EventKey.read(in);
        int process = in.number(0, router.local.placed() - 1);
        if (router.local.isElsewhere(process)) {
            throw new BadMessage("process " + process + " is not here");
        }
        boolean cancelled = in.flag();
        Runnable action = cancelled ? EventKey.NOTHING : node.decoder.object(Runnable.class);
        if (!cancelled) {
            node.decoder.images().forEach(EventPayload::fillIfHollow);
        }
        // Its handle may have come first, by way of a third node.
        RemoteEvent event = posts.get(id);
        if (event == null) {
            event = new RemoteEvent(
                    key, router.local.simulation.processes.get(process), action, id, node.simulations.phase());
        }
        event.action = action;
        if (cancelled) {
            event.cancelled = true;
        }
        admit(event);
    }

    @OutOfLine
    void admit(RemoteEvent post) {
        posts.put(post.id, post);
        router.deliver(post);
    }

    @OutOfLine
    void effects(MessageReader in) {
        long id = in.number();
        Effects sent = new Effects(EventKey.read(in).mark(router.local.simulation.processes.get(0), 0));
        sent.done = in.flag();
        RemoteConsole.read(in, sent::addOutput);
        for (int left = in.count(); left > 0; left--) {
            sent.addOnCommit(node.decoder.object(Runnable.class));
        }
        node.decoder.images().forEach(EventPayload::fillIfHollow);
        effects.put(id, sent);
        router.kernel().defer(sent);
    }

    /** Annihilates what was sent under an id. Returns the rendezvous that it was part of, if any. */
    @Nullable
    @OutOfLine
    InboundRendezvous annul(long id) {
        Effects undone = effects.remove(id);
        RemoteEvent post = posts.remove(id);
        if (undone != null) {
            undone.undone = true;
        } else if (post != null) {
            post.annihilated = true;
            router.deliver(post);
        }
        return post instanceof RemoteRequestEvent step ? step.visit : null;
    }

    /** Returns the event of this node's that a new handle stands for. */
    ScheduledEvent resolve(RemoteEvent handle) {
        RemoteEvent event = posts.get(handle.id);
        if (event != null) {
            return event;
        } else if (handle.phase == node.simulations.phase()
                && !(router.time.isOpen() && EventKey.of(handle).before(router.time.gvt))) {
            // It is still on its way.
            posts.put(handle.id, handle);
        } else {
            handle.started = true;
        }
        return handle;
    }

    @OutOfLine
    void forgetBefore(EventKey gvt) {
        // A new table, because the collector makes stores into an old one dear.
        Long2ObjectHashMap<RemoteEvent> pending =
                new Long2ObjectHashMap<>(2 * posts.size(), Hashing.DEFAULT_LOAD_FACTOR);
        for (RemoteEvent post : posts.values()) {
            if (post.time > gvt.time() || !EventKey.of(post).before(gvt)) {
                pending.put(post.id, post);
            }
        }
        posts = pending;
        effects.values().removeIf(sent -> EventKey.of(sent.event).before(gvt));
    }
}
