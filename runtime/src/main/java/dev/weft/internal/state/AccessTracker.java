package dev.weft.internal.state;

import dev.weft.hooks.Context;
import dev.weft.hooks.Journal;
import dev.weft.hooks.Tracked;
import dev.weft.internal.event.DeferredOwner;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.PayloadDomain;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.event.UnresolvedOwner;
import dev.weft.internal.event.WrittenFields;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.stats.SlowPathKind;
import dev.weft.internal.undo.Undo;
import dev.weft.internal.undo.UndoLog;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Follows one thread's running event: checks who owns what it touches, and saves what it writes. A worker replaces its
 * tracker every few hundred events, because the collector's barrier makes stores into young objects much cheaper.
 */
public final class AccessTracker extends Context {
    /** The polls between two calls of {@link SlowPathHandler#onPoll}. */
    private static final int FUEL = 1 << 14;

    /** The most executions that one tracker can stamp. */
    public static final int CAPACITY = 512;

    /** The most that one speculative event may keep or allocate, and the cause of running alone for one that needs more. */
    public static final long MAX_BYTES = Runtime.getRuntime().maxMemory() / 8;

    public static final String TOO_LARGE = "writes or allocates more than can be kept for a rollback";

    private static final int OBJECT_BYTES = 40;

    public final SlowPathHandler slowPaths;

    public final HashSequence hashes;
    public final ArrayTracker arrays = new ArrayTracker(this);
    public final ArrayRegisters registers = new ArrayRegisters(this);
    public final JdkTracker jdk = new JdkTracker(this);
    public final ReceivedPayloads receivedPayloads = new ReceivedPayloads();
    final LooseArrays loose = new LooseArrays();

    public UndoLog log;
    public @Nullable ScanPrefetcher prefetcher;

    /** Both are null outside a cluster. */
    public final @Nullable Leases leases;

    public final @Nullable ArrayWindows windows;

    public final DeferredOwner deferredOwner;

    /** That owner's states of the static fields, and those of them that keep a field from being read. */
    public byte[] staticStates;

    public int unreadableStatics;

    /** Whether an update may be deferred, or teach the worker that it should be. */
    public boolean watchesUpdates;

    /** Where the event's updates go, once it has deferred one, and how many calls of output it has deferred. */
    public @Nullable UpdateLog updates;

    public int outputs;

    /** The last two arrays or holders that were found to be targets of updates, which they are until the next pause. */
    public @Nullable Object lastTarget;

    public @Nullable Object earlierTarget;

    /** Whether nothing is speculative, so that the barriers only fetch from other nodes and note what is written. */
    public boolean nonSpeculative;

    /** Whether the event has done something that could not be done again by coasting forward. */
    public boolean notReplayable;

    /** The last array found to need no more saving in this event. */
    public @Nullable Object covered;

    /** How many more elements may be saved before {@link #arrays} looks at one such write. */
    public int unsampledWrites;

    /** Whether the event has joined a second domain. */
    public boolean joint;

    /** Whether the event has used {@link #arrays}, {@link #jdk} or {@link #loose}, which must then be reset. */
    boolean untidy;

    /** The bytes of the arrays, events and output that the event made. */
    private long allocated;

    /** The process that the event joined or touched last, apart from its own. */
    private LockDomain guest;

    private long issued;
    private long logBytesAtStart;
    private int fuel;
    private long firstHash;

    /** Makes a tracker whose stamps follow {@code lastStamp}. */
    public AccessTracker(SlowPathHandler slowPaths, LockDomain home, long lastStamp, UndoLog log) {
        this(slowPaths, home, lastStamp, log, null);
    }

    /** The same on a node of a cluster, unless {@code leases} is null. */
    public AccessTracker(
            SlowPathHandler slowPaths, LockDomain home, long lastStamp, UndoLog log, @Nullable Leases leases) {
        this(slowPaths, home, lastStamp, log, leases, new HashSequence());
    }

    private AccessTracker(
            SlowPathHandler slowPaths,
            LockDomain home,
            long lastStamp,
            UndoLog log,
            @Nullable Leases leases,
            HashSequence hashes) {
        this.hashes = hashes;
        this.leases = leases;
        windows = leases == null ? null : new ArrayWindows(this, leases);
        this.slowPaths = slowPaths;
        this.home = home;
        guest = home;
        deferredOwner = home.simulation.deferredOwner;
        staticStates = deferredOwner.statics;
        this.issued = Stamps.reserve(lastStamp, CAPACITY);
        this.log = log;
    }

    static AccessTracker nonSpeculative(HashSequence hashes, Leases leases, SimulationState simulation) {
        LockDomain nowhere = new LockDomain(simulation);
        AccessTracker tracker =
                new AccessTracker(new NonSpeculativeHandler(), nowhere, 0, new UndoLog(), leases, hashes);
        tracker.nonSpeculative = true;
        tracker.renew();
        return tracker;
    }

    /** Returns a tracker for an event that runs for good on the current thread, but whose output {@code handler} must see. */
    public static AccessTracker forGood(SlowPathHandler handler, SimulationState simulation) {
        AccessTracker tracker = new AccessTracker(
                handler, new LockDomain(simulation), 0, new UndoLog(), null, ThreadContext.current().hashes);
        tracker.nonSpeculative = true;
        tracker.renew();
        return tracker;
    }

    /** Returns a tracker for code on a worker that is no part of its event, which is {@code last} unless that is null. */
    static AccessTracker inert(@Nullable AccessTracker last, LockDomain home) {
        AccessTracker tracker = last != null
                ? last
                : new AccessTracker(
                        new NonSpeculativeHandler(), home, 0, new UndoLog(), null, ThreadContext.current().hashes);
        tracker.nonSpeculative = true;
        tracker.home = home;
        tracker.renew();
        return tracker;
    }

    /** Makes a tracker that is {@link #nonSpeculative} ask again for all that it has used. */
    public void renew() {
        issued = Stamps.reserve(issued, 1) + 1;
        stamp = issued;
        log.clear();
        tidy();
    }

    /** Starts an execution, which holds the lock of {@code domain}. */
    public void begin(LockDomain domain, long identity) {
        home = domain;
        stamp = ++issued;
        notReplayable = false;
        fuel = FUEL;
        unsampledWrites = ArrayTracker.ALWAYS_SINGLE;
        joint = false;
        allocated = 0;
        hashes.restart(identity);
        firstHash = hashes.position();
        logBytesAtStart = log.bytes();
        if (untidy) {
            tidy();
        }
    }

    /** Makes the execution that has just begun share a checkpoint: what was saved under its stamp is not saved again. */
    @OutOfLine
    public void resume(long checkpoint, @Nullable Object[] coveredArrays) {
        stamp = checkpoint;
        arrays.resume(coveredArrays);
    }

    public long lastIssued() {
        return issued;
    }

    /** Gives an object to another domain. The event holds the locks of both, and is in both histories. */
    @OutOfLine
    public void transfer(Tracked object, LockDomain taker) {
        NonCoreState.unmark(object, this);
        Object giver = object.weft$owner();
        log.putReference((Undo) () -> object.weft$owner(giver));
        object.weft$owner(taker);
        taker.tookObjects = true;
    }

    @OutOfLine
    private void tidy() {
        untidy = false;
        covered = null;
        arrays.reset();
        registers.reset();
        jdk.reset();
        loose.clear();
        receivedPayloads.clear();
        if (windows != null) {
            windows.reset();
        }
    }

    /** Estimates the memory that keeping this execution in the history holds on to. */
    public long retainedBytes() {
        return allocated
                + log.bytes()
                - logBytesAtStart
                + (long) OBJECT_BYTES * ((int) (hashes.position() - firstHash) >> 1);
    }

    /** Keeps a call of output until the event is committed. */
    public void hold(Runnable output) {
        outputs++;
        slowPaths.hold(output);
    }

    /** Returns a number that changes when the event defers anything. */
    public long deferredSoFar() {
        return outputs + (updates == null ? 0 : 1 + updates.position());
    }

    /** Whether the running event has drawn this number for an object's hash code. */
    public boolean hasDrawn(int number) {
        return Integer.compareUnsigned(number - (int) firstHash - 1, (int) (hashes.position() - firstHash)) < 0;
    }

    /** Counts memory that the running event has taken. */
    public void allocated(long bytes) {
        allocated += bytes;
    }

    /** Says that the event has left something in {@link #jdk}. */
    public void needsTidying() {
        untidy = true;
    }

    @Override
    public LockDomain home() {
        return (LockDomain) Objects.requireNonNull(home);
    }

    @Override
    public long stamp() {
        return stamp;
    }

    public void poll() {
        if (--fuel < 0) {
            refuel();
        }
    }

    @OutOfLine
    private void refuel() {
        slowPaths.onPoll();
        fuel = FUEL;
    }

    /** Makes every poll from now on take its slow path, so that an abort gets out of a loop that catches it. Any thread may ask. */
    public void exhaust() {
        fuel = 0;
    }

    /** For a cause that has no remedy of its own. */
    public void runAlone(String cause) {
        runAlone(SlowPathKind.OTHER, cause);
    }

    public void runAlone(SlowPathKind kind, String detail) {
        slowPaths.runAlone(kind, detail, null);
    }

    /**
     * Returns an object of this thread's own to lock. Only another simulation can need the real monitor, so where there
     * may be one, the object must belong to a process.
     */
    @OutOfLine
    public Object monitor(Object object) {
        notReplayable = true;
        if (nonSpeculative) {
            return object;
        } else if (ThreadContext.severalSimulate()) {
            if (object instanceof Tracked tracked) {
                read(tracked);
            }
            if (!(object instanceof Tracked tracked)
                    || (Ownership.readOnly(tracked.weft$owner()) && !isOurs(tracked.weft$owner()))) {
                runAlone(SlowPathKind.MONITOR, "locks an object that simulations on other threads may use");
            }
        }
        return loose;
    }

    private boolean isOurs(@Nullable Object owner) {
        return owner instanceof LockDomain domain && domain.simulation == home().simulation;
    }

    @Override
    public void read(Tracked object) {
        if (object.weft$stamp() != stamp) {
            acquire(object, false);
        }
    }

    @Override
    public void read(Tracked object, @Nullable Object owner) {
        if (!isGuest(owner) && !(owner instanceof SharedReadOnlyOwner sharedOwner && sharedOwner.shared)) {
            acquire(object, false);
        }
    }

    @Override
    public void read(Tracked object, @Nullable Object owner, long fields) {
        if (!isGuest(owner) && !(owner instanceof SharedReadOnlyOwner sharedOwner && sharedOwner.shared)) {
            acquireUnlessFrozen(object, owner, fields);
        }
    }

    @OutOfLine
    private void acquireUnlessFrozen(Tracked object, @Nullable Object owner, long fields) {
        // The sign says that one of them holds an array, which only the target of updates does not guard.
        boolean mayFreeze = owner == deferredOwner || (owner instanceof ProcessControlBlock && fields >= 0);
        if (!mayFreeze || !(WrittenFields.areFrozen(fields) || (!nonSpeculative && WrittenFields.freeze(fields)))) {
            acquire(object, false);
        }
    }

    /** Before the first write to a field, of whatever object. */
    @OutOfLine
    public void mark(int field) {
        if (!nonSpeculative && !home().simulation.writtenFields.mayWrite(field)) {
            runAlone(SlowPathKind.FIRST_WRITE, "is the first to write a field that other processes have read");
        }
    }

    @Override
    public Journal write(Tracked object, @Nullable Object owner) {
        if (owner != home && !isGuest(owner)) {
            acquire(object, true);
        }
        return log;
    }

    private boolean isGuest(@Nullable Object owner) {
        return owner == guest && guest.joinedBy == stamp;
    }

    /** The whole write barrier, for objects that have no generated one. */
    public void save(Tracked object) {
        if (object.weft$stamp() != stamp) {
            write(object, object.weft$owner());
            saveAcquired(object);
        }
    }

    @Override
    public void writeNonCore(Tracked object) {
        saveAcquired(object);
    }

    private void saveAcquired(Tracked object) {
        if (object.weft$stamp() >= 0 || !NonCoreState.spares(object, this)) {
            object.weft$save(log);
            log.putReference(object);
            object.weft$stamp(stamp);
        }
    }

    /** Returns once this event may use the object. */
    @OutOfLine
    public void acquire(Tracked object, boolean writing) {
        reach(object, writing);
        if (leases != null && (nonSpeculative || object.weft$owner() instanceof RemoteOwner)) {
            if (nonSpeculative && writing) {
                log.truncate(0);
            }
            leases.lease(object, writing);
        }
    }

    /** Returns once this event holds the lock of the object's owner, or needs none. It may be a stub. */
    public void reach(Tracked object, boolean writing) {
        while (!nonSpeculative) {
            Object owner = object.weft$owner();
            if (owner == home) {
                return;
            } else if (owner instanceof LockDomain domain && domain.simulation == home().simulation) {
                if (domain.joinedBy == stamp) {
                    if (!(domain instanceof PayloadDomain)) {
                        guest = domain instanceof RemoteOwner ? guest : domain;
                    } else if (!receivedPayloads.add(object)) {
                        transfer(object, home());
                    }
                    return;
                }
                joint = true;
                untidy = true;
                // Joining may undo a change of owner, so look again.
                slowPaths.join(domain, object);
            } else if (owner instanceof RemoteOwner earlier) {
                Ownership.claim(object, owner, new RemoteOwner(home().simulation, earlier.node, earlier.process));
            } else if (owner instanceof HeldBy held) {
                follow(object, held);
            } else if (Ownership.readOnly(owner)) {
                if (writing) {
                    slowPaths.runAlone(SlowPathKind.SHARED_WRITE, Ownership.describeWrite(object), object);
                }
                return;
            } else if (owner instanceof UnresolvedOwner unresolvedOwner && unresolvedOwner.unsettled) {
                runAlone("uses an array whose owner is in doubt after a rollback");
                return;
            } else if (mayClaim(object) && Ownership.claim(object, owner, home())) {
                EventRunner runner = ThreadContext.runner();
                if (runner != null) {
                    home().mayHaveGained(runner.now());
                }
                return;
            }
        }
    }

    private boolean mayClaim(Tracked object) {
        slowPaths.claims(object);
        return !nonSpeculative;
    }

    @OutOfLine
    private void follow(Tracked array, HeldBy held) {
        reach(held.holder(), false);
        Object owner = held.holder().weft$owner();
        boolean joined =
                owner instanceof LockDomain domain && !(owner instanceof RemoteOwner) && domain.joinedBy == stamp;
        if (Ownership.claim(array, held, joined ? Objects.requireNonNull(owner) : home())) {
            log.putReference((Undo) () -> array.weft$owner(held));
        }
    }
}
