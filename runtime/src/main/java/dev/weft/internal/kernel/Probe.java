package dev.weft.internal.kernel;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.ProcessDomain;
import dev.weft.internal.flight.Events;
import dev.weft.internal.flight.Flight;
import dev.weft.internal.jit.Isolated;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.profile.Clocks;
import dev.weft.internal.profile.Profile;
import dev.weft.internal.profile.Sampler;
import dev.weft.internal.profile.Samples;
import dev.weft.internal.report.Machine;
import dev.weft.internal.report.SlowPath;
import dev.weft.internal.saving.Plan;
import dev.weft.internal.saving.Saver;
import org.jspecify.annotations.Nullable;

/**
 * Measures one worker, for the report and the flight recorder. A worker has none unless one of them is on. Whoever owns the
 * worker owns it. It is called once an exchange and on slow paths, never for an ordinary event.
 */
@Isolated
final class Probe {
    /** How often a thread records an event of one sampled type in a flight recording. */
    static final long FLIGHT_NANOS = 1_000_000;

    /** Looking at other workers takes their cache lines, so idleness is explained in portions of this length. */
    private static final long IDLE_PORTION_NANOS = 50_000;

    final Clocks clocks = new Clocks();
    final Samples samples = new Samples();
    final Conflicts conflicts;

    private final Worker worker;
    private final @Nullable Profile profile;
    private final Sampler timings = new Sampler(Profile.TIMING_NANOS);
    private final Sampler rounds = new Sampler(FLIGHT_NANOS);
    private long cpuAtStartNanos;
    private final long idleAtStartNanos;
    private long explainedNanos;

    /** Whether the next timed event is wanted. */
    private boolean armed;

    /** Whether the time of the running event includes a wait, a rollback or a walk of the stack. */
    boolean disturbed;

    Probe(Worker worker, @Nullable Profile profile) {
        this.worker = worker;
        this.profile = profile;
        conflicts = new Conflicts(worker, this, profile != null);
        idleAtStartNanos = worker.idleNanos;
        if (profile != null) {
            profile.enrol(clocks, samples);
        }
    }

    void phaseStarts() {
        if (profile != null) {
            cpuAtStartNanos = Machine.threadNanos();
        }
        clocks.phaseStartNanos = System.nanoTime();
    }

    void phaseEnds() {
        explainIdleness();
        long startNanos = clocks.phaseStartNanos;
        clocks.phaseStartNanos = 0;
        clocks.phaseNanos += System.nanoTime() - startNanos;
        if (profile != null) {
            clocks.cpuNanos += Machine.threadNanos() - cpuAtStartNanos;
        }
    }

    @OutOfLine
    void exchanged(int events) {
        disturbed = false;
        armed = profile != null && timings.pass(events);
        if (events == 0) {
            clocks.idleNanos = worker.idleNanos - idleAtStartNanos;
            if (clocks.idleNanos - explainedNanos > IDLE_PORTION_NANOS) {
                explainIdleness();
            }
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void explainIdleness() {
        long nanos = clocks.idleNanos - explainedNanos;
        explainedNanos = clocks.idleNanos;
        for (Worker any : worker.crew.workers) {
            if (any.blocked != null) {
                clocks.blockedNanos += nanos;
                return;
            }
        }
        Gvt.Round round = worker.crew.gvt.round();
        if (worker.throttle.allows(worker.history)) {
            return;
        } else if (worker.throttle.wary) {
            clocks.waryNanos += nanos;
        } else if (round.horizon != round.gvt) {
            clocks.outputNanos += nanos;
        }
    }

    /** Takes a call of {@code schedule} in a timed event. */
    @OutOfLine
    void scheduled(Runnable action, boolean leaves, boolean instant) {
        if (armed) {
            disturbed |= samples.scheduled(action.getClass(), leaves, instant);
        }
    }

    /** Takes the time of an execution, and the undo log's work in it. */
    @OutOfLine
    void timed(ProcessDomain home, @Nullable Runnable action, long nanos, long work) {
        if (!armed || disturbed || action == null || profile == null) {
            return;
        }
        armed = false;
        long weight = timings.pick(System.nanoTime());
        profile.timed(samples, home, action.getClass(), nanos, Saver.nanosToSave(work), weight);
        Plan plan = Saver.planOf(home);
        clocks.fullEvents += plan.full() ? weight : 0;
        clocks.incrementalEvents += plan.full() ? 0 : weight;
        clocks.intervals += weight * plan.interval();
    }

    /** Takes the reason why the running event must run alone, while its line is on the stack. */
    void blocked(SlowPath path, Tracked contested) {
        if (profile != null) {
            samples.contested(path, contested);
        }
    }

    @OutOfLine
    void roundClosed() {
        if (Flight.isOn() && rounds.pass(1)) {
            Events.GvtRound event = new Events.GvtRound();
            event.weight = rounds.pick(System.nanoTime());
            event.time = Math.min(worker.crew.gvt.round().gvt.time, worker.crew.limit);
            event.commit();
        }
    }
}
