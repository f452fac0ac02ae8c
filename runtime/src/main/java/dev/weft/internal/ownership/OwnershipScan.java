package dev.weft.internal.ownership;

import dev.weft.LogicalProcess;
import dev.weft.hooks.Tracked;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.graph.ObjectGraph;
import dev.weft.internal.graph.StaticRoots;
import dev.weft.internal.jdk.Contents;
import dev.weft.internal.jdk.CopiedClasses;
import dev.weft.internal.jdk.Kind;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.state.ArrayAliases;
import dev.weft.internal.state.ArrayFields;
import dev.weft.internal.state.Ownership;
import dev.weft.internal.state.SharedReadOnlyOwner;
import dev.weft.internal.state.SideTable;
import dev.weft.internal.state.Tag;
import dev.weft.internal.undo.ArrayCells;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives each object to the one process that reaches it, or shares it if several processes do, or only static fields. This only
 * saves time: an object that the scan misses is claimed by the first event to touch it. The workers must be paused.
 */
public final class OwnershipScan {
    private final SimulationState simulation;
    private final Map<Object, Map<Class<?>, SharedReadOnlyOwner>> regions = new HashMap<>();
    private int staticsSeen;

    /** Triples to visit: an object, the domain or region that reached it, and the field that it was reached through. */
    private final Deque<Object> open = new ArrayDeque<>();

    /** Who reached each object that has no tag. */
    private IdentityHashMap<Object, Object> untagged = new IdentityHashMap<>();

    /** If not null, only objects that no execution but this one has written are shared. */
    private @Nullable Long onlyStamp;

    /** Whether the scan has come from a static field through objects that no process reaches, as it does through a registry. */
    private boolean listing;

    public OwnershipScan(SimulationState simulation) {
        this.simulation = simulation;
    }

    /** Scans from the processes and their pending events. */
    public void scanProcesses() {
        for (ProcessControlBlock domain : simulation.processes) {
            if (domain.process instanceof Tracked tracked) {
                tracked.weft$owner(domain);
            }
            follow(domain.process, domain, domain.process.getClass());
            drain();
        }
        simulation.pendingEvents.forEach(event -> {
            if (event.action != null && event.depth >= 0) {
                reach(event.action, event.target, event.action.getClass());
                drain();
            }
        });
        scanStatics();
    }

    /** Shares what the static fields reach, for the classes not seen before. */
    public void scanStatics() {
        staticsSeen = StaticRoots.forEach(staticsSeen, (field, value) -> {
            // What a field holds itself is for all, with its parts.
            listing = !isOfOneProcess(value);
            if (value instanceof LogicalProcess process && !isAdded(process)) {
                // A prototype. Cloning it has tagged its arrays, and unless those are shared, all like them need a
                // look-up.
                push(value, region(field), field);
            } else {
                reach(value, region(field), field);
            }
            drain();
        });
        listing = false;
        finish();
    }

    private static boolean isAdded(LogicalProcess process) {
        try {
            return process.id() >= 0;
        } catch (IllegalStateException neverAdded) {
            return false;
        }
    }

    /** Shares an object that many processes keep reading, and the unchanged objects that it reaches. */
    public void share(Tracked object) {
        Object subject = object instanceof Tag tag ? tag.get() : object;
        if (subject != null) {
            onlyStamp = Tag.versionOf(object);
            reach(subject, region(subject.getClass()), subject.getClass());
            finish();
            onlyStamp = null;
        }
    }

    private void finish() {
        drain();
        if (!untagged.isEmpty()) {
            untagged = new IdentityHashMap<>();
        }
    }

    private Object region(Object via) {
        return regions.computeIfAbsent(via, key -> new HashMap<>());
    }

    private void reach(@Nullable Object object, Object by, Object via) {
        boolean value = object instanceof String
                || object instanceof Integer
                || object instanceof Long
                || object instanceof Double;
        if (object != null && !value && !(object instanceof LogicalProcess)) {
            push(object, by, via);
        }
    }

    private void push(Object object, Object by, Object via) {
        open.push(via);
        open.push(by);
        open.push(object);
    }

    private void drain() {
        while (!open.isEmpty()) {
            Object object = open.pop();
            Object by = open.pop();
            Object via = open.pop();
            if (listing && isOfOneProcess(object)) {
                continue;
            }
            Object marked = mark(object, by, via);
            if (marked != null) {
                follow(object, marked, via);
            }
        }
    }

    private boolean isOfOneProcess(Object object) {
        Tracked tag = object instanceof Tracked tracked
                ? tracked
                : object.getClass().isArray() || Kinds.of(object.getClass()) == Kind.HOLDER
                        ? SideTable.find(object)
                        : null;
        return tag != null
                && tag.weft$owner() instanceof ProcessControlBlock process
                && process.simulation == simulation;
    }

    private void follow(Object object, Object by, Object via) {
        Field[] fields = ObjectGraph.fields(object.getClass());
        ObjectGraph.forEachValue(object, fields, (field, value) -> reach(value, by, field));
        if (!(object instanceof Tracked tracked)) {
            Contents.forEach(object, element -> reach(element, by, via));
        } else if (!(by instanceof LockDomain)) {
            // A shared object must not be an array's only guard, even where reflection is refused.
            tracked.weft$arrays(new ArrayFields(array -> reach(array, by, via)));
        }
    }

    /** Marks an object. Returns the domain or region to go on with, or null if there is no need to. */
    private @Nullable Object mark(Object object, Object by, Object via) {
        if (object instanceof Tracked tracked) {
            return mark(tracked, object.getClass(), by, via);
        } else if (object.getClass().isArray()) {
            return markArray(object, by, via);
        }
        Kind kind = Kinds.of(object.getClass());
        if (kind == Kind.WINDOW) {
            reach(CopiedClasses.behind(object), by, via);
            return null;
        } else if (kind == Kind.HOLDER) {
            return mark(SideTable.intern(object, null, 0), object.getClass(), by, via);
        } else if (kind != Kind.CONTAINER
                && kind != Kind.READABLE
                && ObjectGraph.fields(object.getClass()).length == 0) {
            return null;
        }
        Object before = untagged.get(object);
        if (before == by || (before != null && !(before instanceof LockDomain))) {
            return null;
        }
        Object now = before == null ? by : sharedFrom(by, via);
        untagged.put(object, now);
        return now;
    }

    private @Nullable Object markArray(Object array, Object by, Object via) {
        int length = ArrayCells.length(array);
        if (length == 0) {
            return null;
        } else if (!(by instanceof LockDomain)) {
            ArrayAliases.escapes(array, null);
        }
        Tag tag = SideTable.tagOf(array, length);
        return tag == null ? by : mark(tag, array.getClass(), by, via);
    }

    @SuppressWarnings("unchecked")
    private @Nullable Object mark(Tracked object, Class<?> type, Object by, Object via) {
        Object owner = object.weft$owner();
        long stamp = Tag.versionOf(object);
        if (owner == by || !mayChange(owner) || (onlyStamp != null && stamp != 0 && stamp != onlyStamp)) {
            return null;
        }
        boolean taken = owner instanceof LockDomain domain && domain.simulation == simulation;
        if (by instanceof LockDomain && !taken) {
            return Ownership.claim(object, owner, by) ? by : null;
        }
        Object region = sharedFrom(by, via);
        SharedReadOnlyOwner sharedOwner = ((Map<Class<?>, SharedReadOnlyOwner>) region)
                .computeIfAbsent(type, key -> new SharedReadOnlyOwner(simulation));
        sharedOwner.readMostly |= onlyStamp != null;
        return sharedOwner.shared && Ownership.claim(object, owner, sharedOwner) ? region : null;
    }

    private Object sharedFrom(Object by, Object via) {
        return by instanceof LockDomain ? region(via) : by;
    }

    /** What is shared already stays so, and what another running simulation owns is left alone. */
    private boolean mayChange(@Nullable Object owner) {
        if (owner instanceof SharedReadOnlyOwner sharedOwner) {
            return sharedOwner.simulation != null
                    && sharedOwner.simulation != simulation
                    && !sharedOwner.simulation.running;
        }
        return !(owner instanceof LockDomain domain) || domain.simulation == simulation || !domain.simulation.running;
    }
}
