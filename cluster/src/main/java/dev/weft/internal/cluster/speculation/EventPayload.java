package dev.weft.internal.cluster.speculation;

import dev.weft.LogicalProcess;
import dev.weft.hooks.Tracked;
import dev.weft.internal.cluster.codec.ClassLayout;
import dev.weft.internal.cluster.codec.FieldAccessor;
import dev.weft.internal.cluster.codec.ObjectSnapshot;
import dev.weft.internal.cluster.codec.RegistryEntry;
import dev.weft.internal.cluster.codec.Stubs;
import dev.weft.internal.cluster.codec.TransferForm;
import dev.weft.internal.cluster.node.ClusterNode;
import dev.weft.internal.cluster.wire.BadMessage;
import dev.weft.internal.event.PayloadDomain;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.ArrayAliases;
import dev.weft.internal.state.RemoteOwner;
import dev.weft.internal.state.SharedReadOnlyOwner;
import dev.weft.internal.state.SideTable;
import dev.weft.internal.undo.ArrayCells;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The objects that go along with a message, so that using them needs no rendezvous. Those that never change are copied. The
 * others change hands, unless their sender keeps coming back for what it sent through the same field.
 */
final class EventPayload {
    /** An event takes along no more of what its process had before: more is likely to be that process's own state. */
    private static final int MAX_OLD_OBJECTS = 128;

    private static final long MAX_OLD_BYTES = 256 << 10;
    private static final long MAX_BYTES = 16 << 20;

    final List<ObjectSnapshot> copied = new ArrayList<>(0);
    final List<ObjectSnapshot> moved = new ArrayList<>(0);

    private final ClusterNode node;
    private final AccessTracker tracker;
    private final Predicate<Object> lent;
    private final List<PayloadItem> items = new ArrayList<>(0);
    private @Nullable Set<Object> seen;
    private Reach reach;

    /** What may change hands. */
    enum Reach {
        NOTHING,
        NEW,
        ALL
    }

    /** @param holder for an array, the tag that guards it if it has none itself */
    private record PayloadItem(
            Object object,
            ClassLayout shape,
            @Nullable FieldAccessor via,
            @Nullable Tracked holder,
            boolean newHolder) {}

    /** @param lent says which objects the event has only leased */
    EventPayload(ClusterNode node, AccessTracker tracker, Predicate<Object> lent, Reach reach) {
        this.node = node;
        this.tracker = tracker;
        this.lent = lent;
        this.reach = reach;
    }

    /** Sets the fields of a stub that never change, if that has not been done. */
    static void fillIfHollow(ObjectSnapshot image) {
        if (!image.shape.frozen || !(image.target instanceof Tracked tracked)) {
            throw new BadMessage("it copies an object that can change");
        } else if (tracked.weft$stamp() == RemoteOwner.HOLLOW) {
            image.apply();
            Stubs.filled(tracked);
        }
    }

    @OutOfLine
    void addAction(Object action) {
        ClassLayout shape = ClassLayout.of(action.getClass());
        if (shape.form == TransferForm.VALUE) {
            // Nearly all capture only processes and numbers, and are then done with here.
            shape.forEachReference(action, (value, slot) -> add(value, slot, null, false));
        } else {
            add(action, null, null, false);
        }
    }

    /** Adds what has been stored in a leased object. */
    void addWritten(ObjectSnapshot image, Tracked holder) {
        image.forEachReference((value, slot) -> add(value, slot, holder, true));
    }

    @OutOfLine
    private void add(Object object, @Nullable FieldAccessor via, @Nullable Tracked holder, boolean newHolder) {
        if (object instanceof LogicalProcess) {
            return;
        }
        ClassLayout shape = ClassLayout.of(object.getClass());
        if ((shape.form.isMutable() || shape.form == TransferForm.VALUE)
                && (shape.form != TransferForm.ARRAY || ArrayCells.length(object) > 0)) {
            seen = seen != null ? seen : Collections.newSetFromMap(new IdentityHashMap<>());
            if (seen.add(object)) {
                items.add(new PayloadItem(object, shape, via, holder, newHolder));
            }
        }
    }

    /** Finds the objects and gives them away, to the domain that {@code taker} makes. It may abort the event. */
    @OutOfLine
    void load(Supplier<RemoteOwner> taker) {
        List<PayloadItem> roots = List.copyOf(items);
        List<PayloadItem> leaving = search();
        if (leaving == null) {
            for (PayloadItem root : roots) {
                if (root.via() != null) {
                    root.via().missed++;
                }
            }
            items.clear();
            copied.clear();
            seen = null;
            roots.forEach(root -> add(root.object(), root.via(), root.holder(), root.newHolder()));
            reach = Reach.NEW;
            leaving = Objects.requireNonNull(search());
        }
        if (!leaving.isEmpty()) {
            give(leaving, taker.get());
        }
    }

    /** Returns what is to change hands, or null if that would be too much. */
    @OutOfLine
    private @Nullable List<PayloadItem> search() {
        List<PayloadItem> leaving = new ArrayList<>(0);
        long bytes = 0;
        long oldBytes = 0;
        int old = 0;
        for (int i = 0; i < items.size() && bytes < MAX_BYTES; i++) {
            PayloadItem item = items.get(i);
            Object object = item.object();
            Tracked tag = item.shape().form == TransferForm.VALUE
                    ? null
                    : object instanceof Tracked own ? own : SideTable.find(object);
            boolean isNew = tag == null
                    ? item.newHolder() || item.holder() == null
                    : tag.weft$stamp() == tracker.stamp() && tag.weft$owner() == null;
            long size = item.shape().bytes(object);
            if (item.shape().form == TransferForm.VALUE
                    ? node.isEverywhere(object)
                    : !isToBeHad(item, tag, isNew) || size > MAX_BYTES) {
                continue;
            } else if (item.shape().frozen) {
                copied.add(ObjectSnapshot.of(object));
            } else if (item.shape().form != TransferForm.VALUE) {
                leaving.add(item);
                oldBytes += isNew ? 0 : size;
                if ((!isNew && ++old > MAX_OLD_OBJECTS) || oldBytes > MAX_OLD_BYTES) {
                    return null;
                }
            }
            bytes += size;
            Tracked holder = tag != null ? tag : item.holder();
            item.shape()
                    .forEachReference(
                            object,
                            (value, slot) ->
                                    add(value, slot != null && slot.models ? slot : item.via(), holder, isNew));
        }
        return leaving;
    }

    private boolean isToBeHad(PayloadItem item, @Nullable Tracked tag, boolean isNew) {
        Object owner = tag == null ? null : tag.weft$owner();
        if (item.shape().frozen) {
            return !(owner instanceof SharedReadOnlyOwner)
                    && Objects.requireNonNull(tag).weft$stamp() != RemoteOwner.HOLLOW;
        } else if (reach == Reach.NOTHING || (item.via() != null && item.via().keeps()) || lent.test(item.object())) {
            return false;
        } else if (tag == null && !item.object().getClass().isArray()) {
            // A holder that has no tag was made by this event, or has not been used since set-up.
            return reach == Reach.ALL;
        }
        return isNew
                || (reach == Reach.ALL
                        && (owner == null
                                || owner == tracker.home()
                                || (owner instanceof PayloadDomain transit && transit.joinedBy == tracker.stamp())));
    }

    @OutOfLine
    private void give(List<PayloadItem> leaving, RemoteOwner taker) {
        List<PayloadItem> had = new ArrayList<>();
        for (PayloadItem item : leaving) {
            if (item.holder() != null && item.shape().form == TransferForm.ARRAY) {
                ArrayAliases.exported(item.object(), item.holder());
            }
            Tracked tag = Stubs.tagOf(item.object());
            tracker.reach(tag, true);
            // Another worker may have claimed it and sent it off meanwhile.
            if (!(tag.weft$owner() instanceof RemoteOwner) && !isKept(item.object())) {
                had.add(item);
                moved.add(Exports.copy(item.object(), tag, 0, ArrayCells.length(item.object()), tracker));
            }
        }
        for (ObjectSnapshot image : moved) {
            Exports.give(image, Stubs.tagOf(image.target), taker, tracker);
        }
        int sender = ((ProcessControlBlock) tracker.home()).id;
        node.run(() -> {
            for (PayloadItem item : had) {
                RegistryEntry entry = node.registry.enter(item.object());
                entry.process = entry.isPinned() || entry.node != node.rank() ? entry.process : sender;
                node.registry.pin(entry, item.object());
                entry.sender = sender;
                entry.sentVia = item.via();
                if (item.via() != null) {
                    item.via().sent++;
                }
            }
        });
    }

    private boolean isKept(Object object) {
        return node.rank() == 0
                && !(object instanceof Tracked)
                && node.call(() -> {
                    RegistryEntry entry = node.registry.find(object);
                    return entry != null && entry.kept;
                });
    }
}
