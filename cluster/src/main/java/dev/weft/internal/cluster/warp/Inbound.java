package dev.weft.internal.cluster.warp;

import dev.weft.internal.cluster.heap.Key;
import dev.weft.internal.cluster.heap.Post;
import dev.weft.internal.cluster.node.Node;
import dev.weft.internal.cluster.wire.BadMessage;
import dev.weft.internal.cluster.wire.In;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.history.Effects;
import dev.weft.internal.jit.OutOfLine;
import org.agrona.collections.Hashing;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/** The events, steps and effects that other nodes have sent here, for as long as they can be annulled or cancelled. */
final class Inbound {
    private final Traffic traffic;
    private final Node node;
    private Long2ObjectHashMap<Post> posts = new Long2ObjectHashMap<>();
    private final Long2ObjectHashMap<Effects> effects = new Long2ObjectHashMap<>();

    Inbound(Traffic traffic) {
        this.traffic = traffic;
        node = traffic.node;
    }

    int size() {
        return posts.size() + effects.size();
    }

    @OutOfLine
    void event(In in) {
        long id = in.number();
        Key key = Key.read(in);
        int process = in.number(0, traffic.stage.placed() - 1);
        if (traffic.stage.isElsewhere(process)) {
            throw new BadMessage("process " + process + " is not here");
        }
        boolean cancelled = in.flag();
        Runnable action = cancelled ? Key.NOTHING : node.decoder.object(Runnable.class);
        if (!cancelled) {
            node.decoder.images().forEach(Cargo::fillIfHollow);
        }
        // Its handle may have come first, by way of a third node.
        Post event = posts.get(id);
        if (event == null) {
            event = new Post(key, traffic.stage.timeline.processes.get(process), action, id, node.phase());
        }
        event.action = action;
        if (cancelled) {
            event.cancelled = true;
        }
        admit(event);
    }

    @OutOfLine
    void admit(Post post) {
        posts.put(post.id, post);
        traffic.deliver(post);
    }

    @OutOfLine
    void effects(In in) {
        long id = in.number();
        Effects sent = new Effects(Key.read(in).mark(traffic.stage.timeline.processes.get(0), 0));
        sent.done = in.flag();
        Console.read(in, sent.output);
        for (int left = in.count(); left > 0; left--) {
            sent.onCommit.add(node.decoder.object(Runnable.class));
        }
        node.decoder.images().forEach(Cargo::fillIfHollow);
        effects.put(id, sent);
        traffic.outpost().defer(sent);
    }

    /** Annihilates what was sent under an id. Returns the rendezvous that it was part of, if any. */
    @Nullable
    @OutOfLine
    Visit annul(long id) {
        Effects undone = effects.remove(id);
        Post post = posts.remove(id);
        if (undone != null) {
            undone.undone = true;
        } else if (post != null) {
            post.annihilated = true;
            traffic.deliver(post);
        }
        return post instanceof Step step ? step.visit : null;
    }

    /** Returns the event of this node's that a new handle stands for. */
    ScheduledEvent resolve(Post handle) {
        Post event = posts.get(handle.id);
        if (event != null) {
            return event;
        } else if (handle.phase == node.phase()
                && !(traffic.time.isOpen() && Key.of(handle).before(traffic.time.gvt))) {
            // It is still on its way.
            posts.put(handle.id, handle);
        } else {
            handle.started = true;
        }
        return handle;
    }

    @OutOfLine
    void forgetBefore(Key gvt) {
        // A new table, because the collector makes stores into an old one dear.
        Long2ObjectHashMap<Post> pending = new Long2ObjectHashMap<>(2 * posts.size(), Hashing.DEFAULT_LOAD_FACTOR);
        for (Post post : posts.values()) {
            if (post.time > gvt.time() || !Key.of(post).before(gvt)) {
                pending.put(post.id, post);
            }
        }
        posts = pending;
        effects.values().removeIf(sent -> Key.of(sent.event).before(gvt));
    }
}
