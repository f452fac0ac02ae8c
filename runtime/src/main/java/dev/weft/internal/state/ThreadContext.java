package dev.weft.internal.state;

import dev.weft.internal.event.Scheduler;
import dev.weft.internal.event.SeedUse;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.options.Options;
import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** What Weft knows about one thread. Only that thread uses it. */
public final class ThreadContext {
    private static final ThreadLocal<ThreadContext> LOCAL = new ThreadLocal<>();
    private static final AtomicLong THREADS = new AtomicLong();

    /** Streams below this are taken by the processes' streams of chance. */
    private static final long SET_UP_STREAM = 1L << 40;

    /** The scope of the thread that last made or ran a simulation. Any other thread finds that it is not its own. */
    private static ThreadContext favourite = new ThreadContext(new Thread("none"));

    /** How many threads that are not workers have a tracker. A thread only relies on seeing its own count. */
    private static int guardedThreads;

    /** The thread that made the first simulation, and whether any other has made one. */
    private static @Nullable ThreadContext firstToSimulate;

    private static volatile boolean severalSimulate;

    public final HashSequence hashes = new HashSequence();
    LooseArrays loose = new LooseArrays();

    private final Thread thread;
    private @Nullable EventRunner runner;
    private @Nullable AccessTracker guard;
    private @Nullable SplitMix chance;

    /** Of the simulation that this thread set up last. */
    private @Nullable SeedUse setUpSeed;

    private @Nullable WeakReference<SimulationState> lastRun;

    private @Nullable Clock clock;
    private long simulationsBegun;

    /** The time of the effect or the observer that a thread is in. */
    public record Clock(SimulationState simulation, double time) {}

    private ThreadContext(Thread thread) {
        this.thread = thread;
    }

    /** Gives every thread that is no worker a tracker, on node 0 of a cluster. */
    static void guardAll() {
        ThreadContext scope = current();
        scope.guard = ClusterMode.guard(scope.hashes);
        synchronized (ThreadContext.class) {
            // So many that suspending trackers never brings the count to zero.
            guardedThreads += 1 << 30;
        }
    }

    public static ThreadContext current() {
        ThreadContext scope = favourite;
        return scope.thread == Thread.currentThread() ? scope : lookUp();
    }

    private static ThreadContext lookUp() {
        ThreadContext scope = LOCAL.get();
        if (scope == null) {
            scope = new ThreadContext(Thread.currentThread());
            LOCAL.set(scope);
            if (ClusterMode.ON) {
                scope.guard = ClusterMode.guard(scope.hashes);
            }
        }
        return scope;
    }

    /** Makes this thread's scope the quickest to find. */
    public ThreadContext favour() {
        favourite = this;
        loose.clear();
        return this;
    }

    /** Called between events. A store into an object that the collector has let grow old takes a fence. */
    public void renew() {
        loose = new LooseArrays();
    }

    /** Notes the simulation that this thread runs from now on. */
    public void ran(SimulationState simulation) {
        lastRun = new WeakReference<>(simulation);
    }

    /** Counts a simulation whose first run begins on this thread, and returns how many have done so before. */
    public long countBeginning() {
        return simulationsBegun++;
    }

    public long simulationsBegun() {
        return simulationsBegun;
    }

    public @Nullable Clock clock() {
        return clock;
    }

    /** Sets the clock of effects and observers, and returns the one before. */
    public @Nullable Clock swapClock(@Nullable Clock next) {
        Clock before = clock;
        clock = next;
        return before;
    }

    /** Returns the time of the event, effect or observer that the current thread is in, or else that which the simulation has reached. */
    public static double now(SimulationState simulation) {
        EventRunner runner = runner();
        if (runner != null && runner.simulation() == simulation) {
            return runner.now();
        }
        Clock clock = current().clock;
        if (clock != null && clock.simulation == simulation) {
            return clock.time;
        }
        runAlone("asks for the time outside the events of that simulation");
        return simulation.now;
    }

    /** Returns the time that the simulation which this thread ran last has reached, or 0 if it has made another since. */
    public double timeReached() {
        SimulationState simulation = lastRun == null ? null : lastRun.get();
        return simulation == null ? 0 : simulation.now;
    }

    /** Starts the set-up of a simulation, so that what it draws does not depend on the simulations before it. */
    public void beginSetUp(SeedUse seed) {
        synchronized (ThreadContext.class) {
            firstToSimulate = firstToSimulate == null ? this : firstToSimulate;
            severalSimulate = severalSimulate || firstToSimulate != this;
        }
        if (runner == null) {
            lastRun = null;
            hashes.restart(SET_UP_STREAM);
            chance = null;
            setUpSeed = seed;
        }
    }

    static boolean severalSimulate() {
        return severalSimulate;
    }

    /** Returns what runs the current thread's event, or null outside an event. */
    public static @Nullable EventRunner runner() {
        return BarrierSwitch.isOn() && Thread.currentThread() instanceof WorkerThread worker
                ? worker.runner
                : current().runner;
    }

    /** Sets what runs this thread's events, and returns what did before. */
    public @Nullable EventRunner enter(@Nullable EventRunner entered) {
        EventRunner outer = runner;
        runner = entered;
        return outer;
    }

    /** Like {@link #enter}, on any thread. */
    public static @Nullable EventRunner swapRunner(@Nullable EventRunner entered) {
        if (Thread.currentThread() instanceof WorkerThread worker) {
            EventRunner outer = worker.runner;
            worker.runner = entered;
            return outer;
        }
        return current().enter(entered);
    }

    /** Keeps the running event from being replayed, as it uses something that may be different next time. */
    public static void preventReplay() {
        AccessTracker tracker = tracker();
        if (tracker != null) {
            tracker.notReplayable = true;
        }
    }

    /** Returns the current thread's tracker, or null if what it does is for good. */
    public static @Nullable AccessTracker tracker() {
        return Thread.currentThread() instanceof WorkerThread worker ? worker.tracker : guardOfThread();
    }

    /** Returns what the current thread's barriers use. It differs from {@link #tracker} as {@link WorkerThread#context} does. */
    public static @Nullable AccessTracker context() {
        return BarrierSwitch.isOn() ? contextOfThread() : null;
    }

    private static @Nullable AccessTracker contextOfThread() {
        return Thread.currentThread() instanceof WorkerThread worker ? worker.context() : guardOfThread();
    }

    private static @Nullable AccessTracker guardOfThread() {
        return guardedThreads == 0 ? null : current().guard;
    }

    /** Sets the current thread's tracker, and returns the one before. */
    public static @Nullable AccessTracker swapTracker(@Nullable AccessTracker tracker) {
        AccessTracker before = tracker();
        if (Thread.currentThread() instanceof WorkerThread worker) {
            worker.track(tracker);
        } else if (before != tracker) {
            current().guard = tracker;
            if ((tracker == null) != (before == null)) {
                synchronized (ThreadContext.class) {
                    guardedThreads += tracker == null ? -1 : 1;
                }
            }
        }
        return before;
    }

    /** If the current thread speculates, makes its event run alone. */
    public static void runAlone(String cause) {
        AccessTracker tracker = tracker();
        if (tracker != null) {
            tracker.runAlone(cause);
        }
    }

    /** Returns what takes the current thread's calls on a simulation's processes and events. */
    public static Scheduler schedulerOf(SimulationState simulation) {
        EventRunner runner = runner();
        return runner != null && runner.simulation() == simulation ? runner : outside(simulation);
    }

    private static Scheduler outside(SimulationState simulation) {
        runAlone("schedules, cancels or adds a process in another Simulation");
        if (simulation.running && !simulation.observers.isCalling()) {
            throw new IllegalStateException(
                    "while a simulation runs, only its own events can schedule or cancel, or add a process: "
                            + "not an onCommit effect, another thread or another simulation");
        }
        return simulation;
    }

    /** Returns the stream behind {@code Math.random()}: the running process's, or outside an event the thread's. */
    public static SplitMix chance() {
        EventRunner running = runner();
        if (running != null) {
            return running.chance();
        }
        ThreadContext scope = current();
        if (scope.chance == null) {
            SeedUse setUp = scope.setUpSeed;
            SeedUse use = setUp != null ? setUp : new SeedUse(Options.current().seed());
            use.streamTaken();
            scope.chance = SplitMix.stream(use.seed, SET_UP_STREAM + (setUp != null ? 0 : THREADS.incrementAndGet()));
        }
        return scope.chance;
    }
}
