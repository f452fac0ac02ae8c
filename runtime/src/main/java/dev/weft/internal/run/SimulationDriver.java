package dev.weft.internal.run;

import dev.weft.hooks.Tracked;
import dev.weft.internal.approximation.Approximations;
import dev.weft.internal.event.Ending;
import dev.weft.internal.event.EventFailure;
import dev.weft.internal.event.EventInterceptor;
import dev.weft.internal.event.FifoOrder;
import dev.weft.internal.event.HeapWatch;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.SeedUse;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.jdk.Kind;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.options.Options;
import dev.weft.internal.placement.WorkerQueues;
import dev.weft.internal.queue.LadderQueue;
import dev.weft.internal.results.TraceFile;
import dev.weft.internal.run.trace.FailureNote;
import dev.weft.internal.sequential.EventGrowthGuard;
import dev.weft.internal.sequential.SequentialEngine;
import dev.weft.internal.state.ClusterMode;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.stats.Counters;
import dev.weft.internal.stats.OneThreadReason;
import dev.weft.internal.stats.StatsFile;
import dev.weft.internal.timewarp.Coordinator;
import dev.weft.internal.timewarp.LocalWorkerGroup;
import dev.weft.internal.timewarp.spi.WorkerGroup;
import dev.weft.internal.types.WovenClasses;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Runs one simulation on the engine that its options and classes allow. */
public final class SimulationDriver {
    /** Whether the totals of some step in this JVM may still wait to be written. */
    private static volatile boolean stepsPublished;

    private final Options options;
    private final SimulationState simulation;
    private final SequentialEngine sequential;
    private final @Nullable WorkerQueues workerQueues;
    private final Counters counters = new Counters();
    private final Approximations approximations;
    private final RunMonitor watch;
    private final RunLimit runLimit;

    private final @Nullable DistributedEngine distributed;
    private @Nullable Coordinator coordinator;
    private @Nullable WorkerGroup workerGroup;
    private boolean begun;
    private boolean seedCompared;
    private double endTime;
    private double lastEventTime;
    private long wallNanos;
    private long runStartNanos;

    /** Sets a simulation up. {@code ownSeed} says whether the model has chosen the seed for it. */
    public SimulationDriver(Options options, boolean ownSeed) {
        this.options = options;
        if (options.engine() == Options.Engine.PARALLEL && !WovenClasses.weaving()) {
            throw new IllegalArgumentException(
                    "weft.engine=parallel needs woven classes: add -javaagent:weft-agent.jar, or build with weft-maven-plugin");
        }
        if (ClusterMode.ON && options.ties() == Options.Ties.FIFO) {
            throw new IllegalArgumentException(
                    "weft.ties=fifo cannot be used on a cluster: run in one JVM, or with the default order");
        }
        distributed = ClusterMode.ON && options.engine() != Options.Engine.SEQUENTIAL
                ? Objects.requireNonNull(DistributedEngine.MAKER.get()).apply(options, counters)
                : null;
        workerQueues = distributed == null && wantsParallel(options) ? new WorkerQueues(options.workers()) : null;
        simulation = distributed != null
                ? distributed.simulation()
                : new SimulationState(
                        options.seed(),
                        workerQueues != null ? workerQueues : new LadderQueue(),
                        ThreadContext::schedulerOf);
        simulation.fifo = options.ties() == Options.Ties.FIFO ? new FifoOrder() : null;
        simulation.maxDepth = options.maxDepth();
        simulation.seedUse.chosenInCode = ownSeed;
        simulation.traced = options.trace() != null;
        simulation.trace = options.trace() == null ? null : new TraceFile(options.trace());
        simulation.results = RecordedResult.rowFor(options);
        RecordedResult.follow(simulation);
        boolean approximate = workerQueues != null && options.approximate();
        approximations = new Approximations(approximate);
        simulation.interceptor = approximate ? approximations : EventInterceptor.NONE;
        if (distributed == null && (workerQueues == null || options.workers() == 1)) {
            simulation.diagnostics.oneThread.attributeAllTo(whyOneThread(options));
        }
        runLimit = new RunLimit(options.until(), simulation);
        watch = new RunMonitor(options, simulation, counters);
        sequential = new SequentialEngine(simulation, watch.timing());
        ThreadContext.current().favour().beginSetUp(simulation.seedUse);
    }

    private static boolean wantsParallel(Options options) {
        return switch (options.engine()) {
            case SEQUENTIAL -> false;
            case PARALLEL -> true;
            case AUTO -> WovenClasses.weaving() && (options.workers() > 1 || options.stress() != null);
        };
    }

    private static OneThreadReason whyOneThread(Options options) {
        if (options.engine() == Options.Engine.SEQUENTIAL) {
            return OneThreadReason.SEQUENTIAL;
        }
        return WovenClasses.weaving() ? OneThreadReason.ONE_WORKER : OneThreadReason.UNWOVEN;
    }

    public SimulationState simulation() {
        return simulation;
    }

    public Approximations approximations() {
        return approximations;
    }

    /** Follows the adding of a process. */
    public void added(ProcessControlBlock domain) {
        Class<?> type = domain.process.getClass();
        if (!domain.late) {
            if (distributed != null) {
                distributed.added();
            }
        } else if (distributed != null) {
            simulation.barredBy = "a cluster cannot place a process that is added after the first run began";
        } else if (coordinator != null && Kinds.of(type) != Kind.PLAIN) {
            ThreadContext.runAlone("adds a process of class " + type.getName() + ", which is not woven");
            simulation.barredBy = "class " + type.getName() + " is not woven";
        } else if (domain.process instanceof Tracked tracked
                && (tracked.weft$owner() == null || tracked.weft$owner() instanceof ProcessControlBlock)) {
            // Nothing is speculative, or else only the running event knows the process.
            tracked.weft$owner(domain);
        }
    }

    /** The end time of the last run. */
    public double endTime() {
        return endTime;
    }

    /** Runs the events before {@code time}, which may be infinite. */
    public void run(double time) {
        run(time, false);
    }

    /** Runs the next event. Returns whether there was one. */
    public boolean step() {
        long before = simulation.committedEvents;
        run(Double.POSITIVE_INFINITY, true);
        return simulation.committedEvents > before;
    }

    private void run(double time, boolean oneEvent) {
        if (simulation.running) {
            throw new IllegalStateException("this simulation is already running");
        }
        double limit = runLimit.runStarts(time);
        ThreadContext scope = ThreadContext.current().favour();
        scope.ran(simulation);
        long hashes = scope.hashes.position();
        long committedBefore = simulation.committedEvents;
        Ending ending = Ending.FAILED;
        runStartNanos = System.nanoTime();
        simulation.caller = Thread.currentThread();
        simulation.running = true;
        Shutdown.watch(this);
        HeapWatch.reserve();
        try {
            watch.runStarts(limit, !oneEvent && (workerQueues != null || distributed != null));
            begin();
            ending = oneEvent ? runOneEvent(limit) : runEngine(limit);
        } catch (OutOfMemoryError error) {
            simulation.diagnostics.note(EventGrowthGuard.explain(simulation, error));
            throw error;
        } catch (StackOverflowError error) {
            if (WovenClasses.weaving()) {
                simulation.diagnostics.note(
                        "the stack overflowed. Woven code can have larger frames, so if the recursion fits unwoven, raise -Xss");
            }
            throw error;
        } finally {
            scope.hashes.restart(hashes);
            finish(ending, limit, simulation.committedEvents > committedBefore);
        }
        if (ending == Ending.INTERRUPTED) {
            throw new CancellationException("the simulation was interrupted at time " + simulation.now);
        } else if (ending == Ending.SHUTDOWN) {
            Shutdown.awaitHalt();
        }
    }

    private void begin() {
        // With no process and no observer nothing can happen, so the processes are still to come.
        boolean empty = simulation.processes.isEmpty() && Double.isInfinite(simulation.observers.next());
        if (!begun && (!empty || distributed != null)) {
            begun = true;
            simulation.ordinal = ThreadContext.current().countBeginning();
            if (workerQueues != null) {
                workerQueues.place(simulation.processes);
            } else if (distributed != null) {
                distributed.place();
            }
            simulation.begin();
            coordinator = simulation.processes.isEmpty() ? null : newCoordinator();
        }
        simulation.forgetDone();
    }

    private Ending runOneEvent(double limit) {
        // The other nodes must have their processes before this one can borrow an event.
        WorkerGroup nodes = distributed == null ? null : workerGroup;
        if (nodes != null) {
            nodes.runStarts();
        }
        simulation.diagnostics.oneThread.stretchStarts(OneThreadReason.STEPPED, simulation.committedEvents);
        try {
            return sequential.step(limit);
        } finally {
            simulation.diagnostics.oneThread.stretchEnds(simulation.committedEvents);
            if (nodes != null) {
                nodes.runEnds();
            }
        }
    }

    private Ending runEngine(double limit) {
        Ending ending = coordinator == null ? null : coordinator.run(limit);
        if (ending != null) {
            return ending;
        }
        // A simulation that never had workers has given all its events a reason, which overrides this one.
        simulation.diagnostics.oneThread.stretchStarts(OneThreadReason.BARRED, simulation.committedEvents);
        try {
            return Objects.requireNonNull(sequential.run(limit, Long.MAX_VALUE));
        } finally {
            simulation.diagnostics.oneThread.stretchEnds(simulation.committedEvents);
        }
    }

    private @Nullable Coordinator newCoordinator() {
        WorkerGroup workers;
        if (distributed != null) {
            workers = distributed.workers();
        } else if (workerQueues != null) {
            workers = new LocalWorkerGroup(options, simulation, workerQueues, counters);
        } else {
            return null;
        }
        workerGroup = workers;
        return new Coordinator(
                options, simulation, workers, sequential, counters, watch.follow(workers), System::nanoTime);
    }

    private void finish(Ending ending, double limit, boolean ranEvents) {
        lastEventTime = ranEvents || ending == Ending.OBSERVED ? simulation.now : lastEventTime;
        endTime = lastEventTime;
        if (runLimit.runEnds(ending)) {
            simulation.now = limit;
            endTime = limit;
        }
        wallNanos += System.nanoTime() - runStartNanos;
        simulation.running = false;
        RecordedResult.follow(simulation);
        try {
            report(ending);
        } finally {
            Shutdown.forget(this);
        }
    }

    /** Writes the totals. During shutdown another thread calls this, while the run is held up in an event. */
    void report(Ending ending) {
        watch.runEnds(ending, simulation.running ? simulation.now : endTime);
        approximations.note(simulation.diagnostics);
        if (simulation.trace != null) {
            simulation.trace.flush();
        }
        RecordedResult.runEnded(simulation, ending);
        simulation.diagnostics.tell();
        if (!seedCompared && simulation.seedUse.hasStreams()) {
            seedCompared = true;
            SharedSeeds.compare(simulation.seedUse);
        }
        EventFailure failure = simulation.failure;
        simulation.failure = null;
        if (failure != null && ending == Ending.FAILED) {
            FailureNote.tell(failure);
        }
        String copy = System.getProperty(Options.SUMMARY_PROPERTY);
        if (copy != null) {
            writeStats(Path.of(copy), ending);
        }
        if (options.stats() != null) {
            writeStats(options.stats(), ending);
        }
    }

    private void writeStats(Path file, Ending ending) {
        if (ending == Ending.STEPPED && distributed == null) {
            // Writing the file takes as long as a hundred steps.
            stepsPublished = true;
            ReportFiles.publish(file, "stats file", () -> stats(ending).text(), ending);
            return;
        } else if (stepsPublished) {
            ReportFiles.withdraw(file);
        }
        stats(ending).write(file);
    }

    private StatsFile stats(Ending ending) {
        int workers = watch.workers();
        long nanos = wallNanos + (simulation.running ? System.nanoTime() - runStartNanos : 0);
        StatsFile file = new StatsFile()
                .put("engine", workers > 0 ? "parallel" : "sequential")
                .put("workers", Math.max(1, workers))
                .put("committedEvents", simulation.committedEvents)
                .put("processedEvents", simulation.committedEvents + counters.get(Counter.UNDONE_EVENTS))
                .put(simulation.diagnostics.oneThread.share(simulation.committedEvents));
        if (distributed != null) {
            distributed.writeTo(file);
        }
        return approximations
                .writeTo(counters.writeTo(file))
                .put("wallSeconds", nanos / 1e9)
                .put("endTime", simulation.running ? simulation.now : endTime)
                .put("ended", ending.phrase())
                .put("seedUsed", SeedUse.isOptionUsed())
                .put(simulation.diagnostics);
    }
}
