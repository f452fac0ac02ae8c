package dev.weft.internal.state;

import dev.weft.hooks.Tracked;
import dev.weft.internal.jdk.Contents;
import dev.weft.internal.jdk.CopiedClasses;
import dev.weft.internal.jdk.FormatCopies;
import dev.weft.internal.jdk.Kind;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.jdk.Loggers;
import dev.weft.internal.jdk.Snapshots;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.stats.SlowPathKind;
import dev.weft.internal.types.WovenClasses;
import dev.weft.internal.undo.ArrayCells;
import java.text.DecimalFormat;
import java.text.Format;
import java.util.Date;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.Spliterator;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The running event's use of JDK objects. Whatever it cannot undo makes the event run alone. */
public final class JdkTracker {
    private static final int MAX_DEPTH = 32;

    private final AccessTracker tracker;
    private final EventLocalJdkObjects eventLocals = new EventLocalJdkObjects();
    private @Nullable FormatCopies formats;
    private @Nullable Class<?> lastPlain;

    // The classes of the last consumer and element that needed no barrier.
    private @Nullable Class<?> lastConsumer;
    private @Nullable Class<?> lastElement;

    /** The last logger that was found to decide by level. The tracker does not outlive a pause, in which that may change. */
    private @Nullable Object lastLogger;

    private @Nullable Tag lastTag;

    /** Whether the event has given objects to a deferred call. */
    private boolean lent;

    public JdkTracker(AccessTracker tracker) {
        this.tracker = tracker;
    }

    public void reset() {
        eventLocals.clear();
        lent = false;
    }

    /** Returns a holder's tag. Most calls on one follow another. */
    Tag tagOf(Object holder) {
        Tag tag = lastTag;
        if (tag == null || !tag.refersTo(holder)) {
            tag = SideTable.intern(holder, null, 0);
            lastTag = tag;
        }
        return tag;
    }

    /** Says that a deferred call has an operand through which it may reach what the event has made. */
    public void lendsObjects() {
        lent = true;
        tracker.needsTidying();
    }

    /** Whether this is a logger that {@link Loggers#decidesByLevel}. */
    public boolean isLogger(Object logger) {
        return logger == lastLogger || learnLogger(logger);
    }

    @OutOfLine
    private boolean learnLogger(Object logger) {
        lastLogger = Loggers.decidesByLevel(logger) ? logger : null;
        return lastLogger != null;
    }

    @OutOfLine
    public AccessTracker reads(Object object) {
        reads(object, Kinds.of(object.getClass()));
        return tracker;
    }

    private void readElements(Object array) {
        int length = ArrayCells.length(array);
        if (SideTable.mayGuardLength(length, ArrayCells.kind(array)) && array != tracker.covered) {
            tracker.arrays.read(array, length, 0, length);
        }
    }

    @OutOfLine
    private void reads(Object object, Kind kind) {
        switch (kind) {
            case PLAIN, CONTAINER, READABLE -> checkResidence(object);
            case ARRAY -> readElements(object);
            case HOLDER -> {
                if (eventLocals.sourceOf(object) == null) {
                    JdkHolderBarrier.read(object, tracker);
                }
            }
            case WINDOW -> readBehind(CopiedClasses.behind(object));
            case CURSOR, VIEW, TEMPORARY, OPAQUE -> {
                if (kind == Kind.OPAQUE || eventLocals.sourceOf(object) == null) {
                    runAlone(object, kind);
                }
            }
        }
    }

    /** A wrapper takes its monitor before a twin's own barrier would take the lock. */
    private void readBehind(Object object) {
        if (object instanceof Tracked tracked) {
            tracker.read(tracked);
        }
        reads(object, Kinds.of(object.getClass()));
    }

    @OutOfLine
    public AccessTracker renders(Object object) {
        renders(object, 0);
        return tracker;
    }

    @OutOfLine
    private void renders(@Nullable Object object, int depth) {
        if (object == null || Kinds.knownWoven(object.getClass())) {
            return;
        }
        Kind kind = Kinds.of(object.getClass());
        reads(object, kind);
        if (depth > MAX_DEPTH) {
            tracker.runAlone("prints or compares JDK containers that are nested very deeply");
        } else if (kind == Kind.WINDOW) {
            renders(CopiedClasses.behind(object), depth + 1);
        } else if (kind != Kind.PLAIN && kind != Kind.OPAQUE) {
            Contents.forEach(object, element -> renders(element, depth + 1));
        }
    }

    /** A one-sided test that {@link #writes} has nothing to do, for a stream's sink, which is called for each element. */
    public boolean wasFoundPlain(Class<?> type) {
        return type == lastPlain;
    }

    /** A one-sided test that handing this element to this consumer needs no barrier. */
    public boolean wasFed(Object consumer, @Nullable Object element) {
        return consumer.getClass() == lastConsumer && element != null && element.getClass() == lastElement;
    }

    /** Notes that objects of these two classes need none. */
    public void fed(Object consumer, Object element) {
        lastConsumer = consumer.getClass();
        lastElement = element.getClass();
    }

    /** Before a write to the given part: {@link Snapshots#WHOLE}, {@link Snapshots#END} or an index. */
    public AccessTracker writes(Object object, int part) {
        return writes(object, part, null);
    }

    /** The same, or before a write that changes only one key, if that is not null. */
    @OutOfLine
    public AccessTracker writes(Object object, int part, @Nullable Object key) {
        Kind kind = Kinds.of(object.getClass());
        if (kind == Kind.WINDOW) {
            Object behind = CopiedClasses.behind(object);
            readBehind(behind);
            // Only a set's key is that of its map.
            return writes(
                    behind, part, object instanceof Map || object instanceof ConcurrentHashMap.KeySetView ? key : null);
        } else if (kind == Kind.PLAIN || kind == Kind.CONTAINER) {
            checkResidence(object);
            lastPlain = ClusterMode.ON || Kinds.knownWoven(object.getClass()) ? null : object.getClass();
            return tracker;
        } else if (kind == Kind.ARRAY) {
            if (object != tracker.covered) {
                tracker.arrays.writeRange(object, 0, Integer.MAX_VALUE);
            }
            return tracker;
        }
        Object source = kind == Kind.OPAQUE ? null : eventLocals.sourceOf(object);
        if (source == null) {
            if (kind == Kind.HOLDER) {
                JdkHolderBarrier.save(object, part, key, tracker);
            } else {
                runAlone(object, kind);
            }
        } else if (source != object) {
            writes(source, Snapshots.WHOLE);
        } else if (kind == Kind.READABLE && lent) {
            tracker.runAlone("changes a " + object.getClass().getName() + " that a deferred call may read");
        } else if (kind == Kind.CURSOR) {
            tracker.runAlone(
                    "changes a JDK collection through " + object.getClass().getName());
        }
        return tracker;
    }

    @OutOfLine
    public void made(Object made) {
        // Only newKeySet makes a window, with its map.
        Object object = made instanceof ConcurrentHashMap.KeySetView ? CopiedClasses.behind(made) : made;
        Kind kind = Kinds.of(object.getClass());
        if (ClusterMode.ON && isOftenKept(object, kind)) {
            tracker.runAlone("makes a " + object.getClass().getName() + ", which cannot leave its node");
        }
        if (kind != Kind.PLAIN && kind != Kind.CONTAINER && !tracker.nonSpeculative) {
            adopt(object, object);
            if (kind == Kind.HOLDER) {
                tracker.slowPaths.makesHolder(object);
            }
        }
    }

    /** Returns what the running event may format with in place of {@code format}, or else that. */
    @OutOfLine
    public DecimalFormat scratchFor(DecimalFormat format) {
        checkResidence(format);
        if (isFresh(format)) {
            return format;
        } else if (formats == null) {
            formats = new FormatCopies();
        }
        DecimalFormat copy = formats.of(format);
        if (copy == null) {
            return format;
        } else if (!tracker.nonSpeculative && !isFresh(copy)) {
            adopt(copy, copy);
        }
        return copy;
    }

    /** Such objects are made on node 0, where the events that change them run. */
    private static boolean isOftenKept(Object object, Kind kind) {
        return kind == Kind.READABLE
                ? !(object instanceof Throwable)
                : object instanceof Date || object instanceof Format;
    }

    /** On a cluster, has node 0 make what cannot leave its node, since the later events that use it run there. */
    @OutOfLine
    public void kept(Object object) {
        if (object instanceof Throwable
                || (eventLocals.sourceOf(object) != null && Kinds.of(object.getClass()) != Kind.HOLDER)) {
            tracker.runAlone("keeps a " + object.getClass().getName() + ", which cannot leave its node");
        }
    }

    /** Before the use of an object that may only stand for one on another node. */
    public void checkResidence(Object object) {
        if (ClusterMode.ON && tracker.leases != null) {
            tracker.leases.use(object);
        }
    }

    /** Notes that the running event has made a process, for {@link #isFresh}. */
    public void madeProcess(Object process) {
        if (!tracker.nonSpeculative) {
            adopt(process, process);
        }
    }

    /** Whether the running event made {@code object}, so that no other can have seen it. */
    public boolean isFresh(Object object) {
        return eventLocals.sourceOf(object) == object;
    }

    @OutOfLine
    public void derived(Object asked, Object result) {
        Object source = CopiedClasses.behind(asked);
        Kind from = Kinds.of(source.getClass());
        if (from == Kind.OPAQUE || (from == Kind.PLAIN && !WovenClasses.isJdk(source.getClass()))) {
            // Woven code may return what an earlier event made.
            return;
        }
        if (from == Kind.CONTAINER
                && source instanceof Set<?> set
                && !tracker.nonSpeculative
                && Kinds.hasSaltedOrder(set)) {
            tracker.home().simulation.diagnostics.saltedOrderRead(ModelFrames::line);
        }
        Kind kind = Kinds.of(result.getClass());
        Object holder = from == Kind.HOLDER ? source : from == Kind.PLAIN ? null : eventLocals.sourceOf(source);
        boolean ofHolder = holder != null && Kinds.of(holder.getClass()) == Kind.HOLDER;
        if (tracker.nonSpeculative && !ofHolder) {
            return;
        } else if (source instanceof Iterator || source instanceof Enumeration) {
            // Only the entries of an EnumMap and a WeakHashMap are views that do not tell of what.
            if (holder != null
                    && ofHolder
                    && (result.getClass().getEnclosingClass() == source.getClass()
                            || (kind == Kind.VIEW
                                    && source.getClass().getName().equals("java.util.WeakHashMap$EntryIterator")))) {
                adopt(result, holder);
            }
        } else if (kind == Kind.CURSOR
                || (kind == Kind.VIEW && ofHolder)
                || (kind == Kind.TEMPORARY && (result instanceof Iterator || result instanceof Spliterator))) {
            adopt(result, holder != null && ofHolder ? holder : result);
        }
    }

    private void adopt(Object object, Object source) {
        tracker.needsTidying();
        eventLocals.add(object, source);
    }

    private void runAlone(Object object, Kind kind) {
        checkResidence(object);
        if (tracker.nonSpeculative) {
            return;
        }
        String name = object.getClass().getName();
        if (kind == Kind.CURSOR || kind == Kind.VIEW || kind == Kind.TEMPORARY) {
            String detail = "uses a " + name + " that it did not make";
            if (kind == Kind.TEMPORARY && object instanceof Appendable) {
                tracker.slowPaths.output(SlowPathKind.KEPT_JDK_OBJECT, detail);
            } else {
                tracker.runAlone(SlowPathKind.KEPT_JDK_OBJECT, detail);
            }
        } else if (kind == Kind.OPAQUE && Loggers.isPartOfOne(object.getClass())) {
            tracker.slowPaths.output(SlowPathKind.LOGGING, "uses a " + name + ", which cannot be undone");
        } else if (isOutput(name)) {
            tracker.slowPaths.output(SlowPathKind.INPUT_OUTPUT, "uses a " + name + ", which cannot be undone");
        } else {
            tracker.runAlone(
                    SlowPathKind.ofClass(name),
                    (kind == Kind.READABLE ? "changes a " : "uses a ") + name + ", which is not tracked");
        }
    }

    private static boolean isOutput(String name) {
        return switch (name) {
            case "java.io.PrintWriter",
                    "java.io.PrintStream",
                    "java.io.BufferedWriter",
                    "java.io.FileWriter",
                    "java.io.OutputStreamWriter",
                    "java.io.FileOutputStream",
                    "java.io.BufferedOutputStream",
                    "java.io.DataOutputStream" -> true;
            default -> false;
        };
    }
}
