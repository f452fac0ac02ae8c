package dev.weft.internal.run;

import dev.weft.internal.event.Ending;
import dev.weft.internal.event.HeapWatch;
import dev.weft.internal.event.Timeline;
import dev.weft.internal.jdk.WovenClasses;
import dev.weft.internal.kernel.Kernel;
import dev.weft.internal.options.Options;
import dev.weft.internal.placement.Partition;
import dev.weft.internal.queue.LadderQueue;
import dev.weft.internal.report.Counters;
import dev.weft.internal.report.OneThreadReason;
import dev.weft.internal.report.StatsFile;
import dev.weft.internal.sequential.Runaway;
import dev.weft.internal.sequential.SequentialEngine;
import dev.weft.internal.state.Dispersal;
import dev.weft.internal.state.ThreadContext;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Runs one simulation on the engine that its options and classes allow. */
public final class Driver {
    private final Options options;
    private final Timeline timeline;
    private final SequentialEngine sequential;
    private final @Nullable Partition partition;
    private final Counters counters = new Counters();
    private final Watch watch;

    private final @Nullable Venture venture;
    private @Nullable Kernel kernel;
    private boolean begun;
    private double endTime;
    private double lastEventTime;
    private long wallNanos;
    private long runStartNanos;

    public Driver(Options options) {
        this.options = options;
        if (options.engine() == Options.Engine.PARALLEL && !WovenClasses.weaving()) {
            throw new IllegalArgumentException(
                    "weft.engine=parallel needs woven classes: add -javaagent:weft-agent.jar, or build with weft-maven-plugin");
        }
        venture = Dispersal.ON && options.engine() != Options.Engine.SEQUENTIAL
                ? Objects.requireNonNull(Venture.MAKER.get()).apply(options, counters)
                : null;
        partition = venture == null && wantsParallel(options) ? new Partition(options.workers()) : null;
        timeline = venture != null
                ? venture.timeline()
                : new Timeline(options.seed(), partition != null ? partition : new LadderQueue());
        timeline.maxDepth = options.maxDepth();
        timeline.approximations.allowed = partition != null && options.approximate();
        if (venture == null && (partition == null || options.workers() == 1)) {
            timeline.findings.oneThread.attributeAllTo(whyOneThread(options));
        }
        watch = new Watch(options, timeline, counters, venture);
        sequential = new SequentialEngine(timeline, watch.timing());
        ThreadContext.current().favour().beginSetUp(options.seed());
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

    public Timeline timeline() {
        return timeline;
    }

    /** Follows the adding of a process. */
    public void added() {
        if (venture != null) {
            venture.added();
        }
    }

    /** The end time of the last run. */
    public double endTime() {
        return endTime;
    }

    /** Runs the events before {@code limit}, which may be infinite. */
    public void run(double limit) {
        if (timeline.running) {
            throw new IllegalStateException("this simulation is already running");
        }
        ThreadContext scope = ThreadContext.current().favour();
        scope.ran(timeline);
        long hashes = scope.hashes.position();
        long committedBefore = timeline.committedEvents;
        Ending ending = Ending.FAILED;
        runStartNanos = System.nanoTime();
        timeline.running = true;
        Shutdown.watch(this);
        HeapWatch.reserve();
        try {
            watch.runStarts(limit, partition != null);
            ending = runEngine(limit);
        } catch (OutOfMemoryError error) {
            timeline.findings.note(Runaway.explain(timeline, error));
            throw error;
        } catch (StackOverflowError error) {
            if (WovenClasses.weaving()) {
                timeline.findings.note(
                        "the stack overflowed. Woven code has larger frames, so if the recursion fits unwoven, raise -Xss");
            }
            throw error;
        } finally {
            scope.hashes.restart(hashes);
            finish(ending, limit, timeline.committedEvents > committedBefore);
        }
        if (ending == Ending.INTERRUPTED) {
            throw new CancellationException("the simulation was interrupted at time " + timeline.now);
        } else if (ending == Ending.SHUTDOWN) {
            Shutdown.awaitHalt();
        }
    }

    private Ending runEngine(double limit) {
        if (!begun) {
            begun = true;
            if (partition != null) {
                partition.place(timeline.processes);
            } else if (venture != null) {
                venture.place();
            }
            timeline.begin();
            if (partition != null && !timeline.processes.isEmpty()) {
                kernel = new Kernel(options, timeline, partition, sequential, counters, watch.profile);
                watch.kernel = kernel;
            }
        }
        timeline.forgetDone();
        Ending ending = kernel != null ? kernel.run(limit) : venture != null ? venture.run(sequential, limit) : null;
        if (ending != null) {
            return ending;
        }
        // A simulation that never had workers has given all its events a reason, which overrides this one.
        timeline.findings.oneThread.stretchStarts(OneThreadReason.BARRED, timeline.committedEvents);
        try {
            return Objects.requireNonNull(sequential.run(limit, Long.MAX_VALUE));
        } finally {
            timeline.findings.oneThread.stretchEnds(timeline.committedEvents);
        }
    }

    private void finish(Ending ending, double limit, boolean ranEvents) {
        lastEventTime = ranEvents || ending == Ending.OBSERVED ? timeline.now : lastEventTime;
        endTime = lastEventTime;
        if (Double.isFinite(limit) && (ending == Ending.EXHAUSTED || ending == Ending.TIME_LIMIT)) {
            timeline.now = limit;
            endTime = limit;
        }
        wallNanos += System.nanoTime() - runStartNanos;
        timeline.running = false;
        try {
            report(ending);
        } finally {
            Shutdown.forget(this);
        }
    }

    /** Writes the totals. During shutdown another thread calls this, while the run is held up in an event. */
    void report(Ending ending) {
        watch.runEnds(ending, timeline.running ? timeline.now : endTime);
        timeline.approximations.note(timeline.findings);
        timeline.findings.tell();
        String copy = System.getProperty(Options.SUMMARY_PROPERTY);
        if (options.stats() == null && copy == null) {
            return;
        }
        int workers = watch.workers();
        long nanos = wallNanos + (timeline.running ? System.nanoTime() - runStartNanos : 0);
        StatsFile file = new StatsFile()
                .put("engine", workers > 0 ? "parallel" : "sequential")
                .put("workers", Math.max(1, workers))
                .put("committedEvents", timeline.committedEvents)
                .put("processedEvents", timeline.committedEvents + counters.undoneEvents)
                .put(timeline.findings.oneThread.share(timeline.committedEvents));
        if (venture != null) {
            venture.writeTo(file);
        }
        timeline.approximations
                .writeTo(counters.writeTo(file))
                .put("wallSeconds", nanos / 1e9)
                .put("endTime", timeline.running ? timeline.now : endTime)
                .put("ended", ending.phrase())
                .put(timeline.findings);
        if (copy != null) {
            file.write(Path.of(copy));
        }
        if (options.stats() != null) {
            file.write(options.stats());
        }
    }
}
