package dev.weft.internal.run;

import dev.weft.internal.event.Ending;
import dev.weft.internal.event.EventTimer;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.monitor.CoordinatorMonitor;
import dev.weft.internal.monitor.estimate.EstimateMonitor;
import dev.weft.internal.monitor.estimate.Estimator;
import dev.weft.internal.monitor.html.EstimatePage;
import dev.weft.internal.monitor.html.ReportData;
import dev.weft.internal.monitor.html.ReportPage;
import dev.weft.internal.monitor.jfr.FlightEvents;
import dev.weft.internal.monitor.jfr.FlightRecording;
import dev.weft.internal.monitor.profile.Profile;
import dev.weft.internal.monitor.profile.SequentialEventTimer;
import dev.weft.internal.monitor.progress.ProgressLine;
import dev.weft.internal.monitor.progress.StatusLine;
import dev.weft.internal.options.Options;
import dev.weft.internal.stats.Counters;
import dev.weft.internal.stats.ProgressSnapshot;
import dev.weft.internal.stats.SerialStep;
import dev.weft.internal.timewarp.spi.CoordinatorListener;
import dev.weft.internal.timewarp.spi.WorkerGroup;
import java.nio.file.Path;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Follows one simulation's runs for the progress line, the flight recorder and the report. */
final class RunMonitor {
    private static final long PROGRESS_NANOS = 250_000_000;

    /** Null unless there is to be a report. */
    private final @Nullable Profile profile;

    /** The timer's threads read it. */
    private volatile @Nullable WorkerGroup workers;

    private final Options options;
    private final SimulationState simulation;
    private final Counters totals;
    private final @Nullable StatusLine screen = StatusLine.find();

    // Of the run under way. Guarded by this, as the shutdown may end it from another thread.
    private @Nullable ProgressLine line;
    private @Nullable Future<?> drawing;
    private @Nullable Future<?> ticking;
    private @Nullable Object flightRun;

    private @Nullable EstimateMonitor estimating;

    private volatile Ending lastEnding = Ending.EXHAUSTED;
    private volatile double endTime;

    RunMonitor(Options options, SimulationState simulation, Counters totals) {
        this.options = options;
        this.simulation = simulation;
        this.totals = totals;
        profile = options.report() == null || SerialStep.TIMED ? null : new Profile(simulation, options.workers());
    }

    @Nullable
    EventTimer timing() {
        return profile == null ? null : new SequentialEventTimer(profile);
    }

    /** Returns what follows the coordinator of these workers, which is about to run for the first time. */
    synchronized CoordinatorListener follow(WorkerGroup group) {
        workers = group;
        if (!SerialStep.TIMED) {
            return new CoordinatorMonitor(group.status(), simulation, totals, profile);
        }
        EstimateMonitor monitor = new EstimateMonitor(group.status(), simulation);
        monitor.runStarts();
        estimating = monitor;
        return monitor;
    }

    synchronized void runStarts(double limit, boolean parallel) {
        if (estimating != null) {
            estimating.runStarts();
        }
        if (FlightRecording.look()) {
            FlightEvents.RunEvent event = new FlightEvents.RunEvent();
            event.begin();
            flightRun = event;
        }
        if (screen != null) {
            // A run that follows the one in which all were done starts afresh.
            ProgressLine shown = new ProgressLine(screen, read(), limit, simulation.doneShare() % 1);
            line = shown;
            drawing = MonitorTimer.every(PROGRESS_NANOS, () -> shown.update(read(), simulation.doneShare()));
        }
        if (profile != null) {
            profile.runStarts(parallel && !simulation.processes.isEmpty());
            ticking = MonitorTimer.every(Profile.TICK_NANOS, () -> profile.tick(read()));
        }
    }

    /** Clears the terminal's line and writes the report. */
    synchronized void runEnds(Ending ending, double time) {
        lastEnding = ending;
        endTime = time;
        if (line != null && drawing != null) {
            drawing.cancel(false);
            line.end();
        }
        if (flightRun != null || FlightRecording.look()) {
            record(ending);
        }
        Path file = options.report();
        if (SerialStep.TIMED) {
            publishEstimate(file, ending);
        }
        if (profile != null && ticking != null && file != null) {
            ticking.cancel(false);
            profile.runEnds(read());
            ReportFiles.publish(file, () -> ReportPage.of(reportData(profile)), ending);
        }
    }

    private void publishEstimate(@Nullable Path page, Ending ending) {
        // During a shutdown the worker may be in an event still.
        if (estimating != null && !simulation.running) {
            estimating.runEnds();
        }
        ReportFiles.publish(
                Path.of(System.getProperty(SerialStep.ESTIMATE)),
                () -> Estimator.OF_JVM.estimate().text(),
                ending);
        if (page != null) {
            ReportFiles.publish(page, () -> EstimatePage.of(Estimator.OF_JVM.estimate()), ending);
        }
    }

    private void record(Ending ending) {
        FlightEvents.RunEvent event =
                flightRun == null ? new FlightEvents.RunEvent() : (FlightEvents.RunEvent) flightRun;
        flightRun = null;
        ProgressSnapshot reading = read();
        event.time = endTime;
        event.workers = workers();
        event.committedEvents = reading.committed();
        event.undoneEvents = reading.undone();
        event.ended = ending.phrase();
        event.commit();
    }

    /** The workers that have run, on all nodes. */
    int workers() {
        WorkerGroup running = workers;
        return running == null ? 0 : running.workersThatRan();
    }

    private ProgressSnapshot read() {
        WorkerGroup running = workers;
        return running != null
                ? running.read()
                : new ProgressSnapshot(
                        simulation.now, simulation.committedEvents, 0, simulation.pendingEvents.size(), 0, 0);
    }

    private ReportData reportData(Profile measured) {
        return new ReportData(
                options,
                measured.snapshot(read()),
                totals,
                simulation.diagnostics.oneThread.share(simulation.committedEvents),
                simulation.diagnostics.notes(),
                lastEnding.phrase(),
                endTime);
    }
}
