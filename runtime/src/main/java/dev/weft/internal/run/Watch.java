package dev.weft.internal.run;

import dev.weft.internal.event.Ending;
import dev.weft.internal.event.Timeline;
import dev.weft.internal.event.Timing;
import dev.weft.internal.flight.Events;
import dev.weft.internal.flight.Flight;
import dev.weft.internal.kernel.Kernel;
import dev.weft.internal.options.Options;
import dev.weft.internal.page.Page;
import dev.weft.internal.page.Story;
import dev.weft.internal.profile.AloneTiming;
import dev.weft.internal.profile.Profile;
import dev.weft.internal.progress.ProgressLine;
import dev.weft.internal.progress.Screen;
import dev.weft.internal.report.Counters;
import dev.weft.internal.report.Reading;
import java.nio.file.Path;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Follows one simulation's runs for the progress line, the flight recorder and the report. */
final class Watch {
    private static final long PROGRESS_NANOS = 250_000_000;

    /** Null unless there is to be a report. */
    final @Nullable Profile profile;

    /** The timer's threads read it. */
    volatile @Nullable Kernel kernel;

    private final Options options;
    private final Timeline timeline;
    private final Counters totals;
    private final @Nullable Venture venture;
    private final @Nullable Screen screen = Screen.find();

    // Of the run under way. Guarded by this, as the shutdown may end it from another thread.
    private @Nullable ProgressLine line;
    private @Nullable Future<?> drawing;
    private @Nullable Future<?> ticking;
    private @Nullable Object flightRun;

    private volatile Ending lastEnding = Ending.EXHAUSTED;
    private volatile double endTime;

    Watch(Options options, Timeline timeline, Counters totals, @Nullable Venture venture) {
        this.venture = venture;
        this.options = options;
        this.timeline = timeline;
        this.totals = totals;
        profile = options.report() == null ? null : new Profile(timeline, options.workers());
    }

    @Nullable
    Timing timing() {
        return profile == null ? null : new AloneTiming(profile);
    }

    synchronized void runStarts(double limit, boolean parallel) {
        if (Flight.look()) {
            Events.Run event = new Events.Run();
            event.begin();
            flightRun = event;
        }
        if (screen != null) {
            // A run that follows the one in which all were done starts afresh.
            ProgressLine shown = new ProgressLine(screen, read(), limit, timeline.doneShare() % 1);
            line = shown;
            drawing = Timer.every(PROGRESS_NANOS, () -> shown.update(read(), timeline.doneShare()));
        }
        if (profile != null) {
            profile.runStarts(parallel && !timeline.processes.isEmpty());
            ticking = Timer.every(Profile.TICK_NANOS, () -> profile.tick(read()));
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
        if (flightRun != null || Flight.look()) {
            record(ending);
        }
        Path file = options.report();
        if (profile != null && ticking != null && file != null) {
            ticking.cancel(false);
            profile.runEnds(read());
            ReportFiles.publish(file, () -> Page.of(story(profile)), ending);
        }
    }

    private void record(Ending ending) {
        Events.Run event = flightRun == null ? new Events.Run() : (Events.Run) flightRun;
        flightRun = null;
        Reading reading = read();
        event.time = endTime;
        event.workers = workers();
        event.committedEvents = reading.committed();
        event.undoneEvents = reading.undone();
        event.ended = ending.phrase();
        event.commit();
    }

    /** The workers that have run, on all nodes. */
    int workers() {
        Kernel running = kernel;
        return venture != null ? venture.workers() : running != null && running.speculated() ? options.workers() : 0;
    }

    private Reading read() {
        if (venture != null) {
            return venture.read();
        }
        Kernel running = kernel;
        return running != null
                ? running.read()
                : new Reading(timeline.now, timeline.committedEvents, 0, timeline.agenda.size(), 0, 0);
    }

    private Story story(Profile measured) {
        return new Story(
                options,
                measured.snapshot(read()),
                totals,
                timeline.findings.oneThread.share(timeline.committedEvents),
                timeline.findings.notes(),
                lastEnding.phrase(),
                endTime);
    }
}
