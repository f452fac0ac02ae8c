package dev.weft.internal.timewarp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.internal.event.Ending;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.options.Options;
import dev.weft.internal.queue.LadderQueue;
import dev.weft.internal.sequential.SequentialEngine;
import dev.weft.internal.state.ThreadContext;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.stats.Counters;
import dev.weft.internal.stats.OneThreadReason;
import dev.weft.internal.stats.ProgressSnapshot;
import dev.weft.internal.stats.SlowPath;
import dev.weft.internal.stats.SlowPathKind;
import dev.weft.internal.timewarp.spi.CoordinatorListener;
import dev.weft.internal.timewarp.spi.KernelStatus;
import dev.weft.internal.timewarp.spi.PhaseOutcome;
import dev.weft.internal.timewarp.spi.WorkDone;
import dev.weft.internal.timewarp.spi.WorkerGroup;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The coordinator over workers that never get anywhere: each phase ends at an event that must run alone. */
class CoordinatorTest {
    private static final long EVENT_NANOS = 1_000_000;
    private static final int EVENTS = 5000;

    private final SimulationState simulation = new SimulationState(1, new LadderQueue(), ThreadContext::schedulerOf);
    private final Counters totals = new Counters();
    private final List<String> moves = new ArrayList<>();
    private SlowPathKind kind = SlowPathKind.STATIC_WRITE;
    private boolean possible = true;
    private boolean hasRoom = true;
    private RuntimeException thrownByEffect;
    private long nanos;

    private Ending run(String engine, int events) {
        Coordinator coordinator = new Coordinator(
                Options.parse(Map.of("engine", engine, "workers", "2")),
                simulation,
                new StuckWorkers(),
                new SequentialEngine(simulation, null),
                totals,
                new CoordinatorListener() {},
                () -> nanos);
        var process = simulation.add(new Object(), () -> {});
        for (int time = 1; time <= events; time++) {
            simulation.pendingEvents.add(new ScheduledEvent(time, 0, -1, time, process, () -> nanos += EVENT_NANOS));
        }
        return coordinator.run(Double.POSITIVE_INFINITY);
    }

    private int phases() {
        return Collections.frequency(moves, "resume");
    }

    @Test
    void aPhaseCommitsItsEffectsBeforeItSettles() {
        assertThat(run("parallel", 0)).isEqualTo(Ending.EXHAUSTED);

        assertThat(moves)
                .containsExactly("prepare", "resume", "commit", "pause", "commit", "settle", "phaseEnds", "runEnds");
    }

    @Test
    void pausesThatComeThickMakeTheStretchesGrow() {
        run("parallel", EVENTS);

        assertThat(simulation.committedEvents).isEqualTo(EVENTS);
        assertThat(phases()).isLessThan(25);
        assertThat(moves).doesNotContain("gather");
        assertThat(simulation.diagnostics.notes()).anyMatch(note -> note.contains("writes the static field X"));
    }

    @Test
    void aCauseThatComesOnlyOnceDoesNot() {
        kind = SlowPathKind.CLASS_INITIALISER;

        run("parallel", 100);

        assertThat(totals.get(Counter.EXCLUSIVE_EVENTS)).isEqualTo(100);
    }

    @Test
    void engineAutoLeavesSuchAModelToOneThread() {
        run("auto", 1000);

        assertThat(moves).endsWith("phaseEnds", "gather", "runEnds");
        assertThat(simulation.committedEvents).isEqualTo(1000);
    }

    @Test
    void aChoiceOfOneThreadAtTheRunsEndIsNotToldUntilAnEventHasRunThere() {
        var auto = new AutoEngine(new StuckWorkers(), Options.parse(Map.of("workers", "2")), simulation);
        auto.pausesAreThick(OneThreadReason.FASTER);

        auto.ranAlone(1, 0);
        assertThat(simulation.diagnostics.notes()).isEmpty();

        auto.ranAlone(1, 1);
        assertThat(simulation.diagnostics.notes()).singleElement().asString().contains("too closely");
    }

    @Test
    void oneThreadWithNoRoomForTheModelLeavesItToTheWorkers() {
        hasRoom = false;

        run("auto", EVENTS);

        assertThat(moves).containsOnlyOnce("gather");
        assertThat(moves.subList(moves.indexOf("gather"), moves.size())).contains("resume");
        assertThat(simulation.committedEvents).isEqualTo(EVENTS);
    }

    @Test
    void aRunThatTheWorkersCannotTakeIsLeftToTheCaller() {
        possible = false;

        assertThat(run("auto", 10)).isNull();
        assertThat(moves).containsExactly("runEnds");
    }

    @Test
    void whatAnEffectThrowsEndsThePhaseAndTheRun() {
        thrownByEffect = new IllegalArgumentException("of the model");

        assertThatThrownBy(() -> run("auto", 10)).isSameAs(thrownByEffect);
        assertThat(moves).endsWith("commit", "phaseFails", "runEnds");
    }

    private final class StuckWorkers implements WorkerGroup {
        @Override
        public boolean runStarts() {
            return possible;
        }

        @Override
        public void runEnds() {
            moves.add("runEnds");
        }

        @Override
        public void prepare() {
            moves.add("prepare");
        }

        @Override
        public void resume(double limit) {
            moves.add("resume");
        }

        @Override
        public boolean rest() {
            return true;
        }

        @Override
        public ScheduledEvent gvt() {
            ScheduledEvent next = simulation.pendingEvents.peek();
            return next != null
                    ? next
                    : new ScheduledEvent(Double.POSITIVE_INFINITY, 0, 0, 0, simulation.processes.get(0), () -> {});
        }

        @Override
        public boolean commitBefore(ScheduledEvent gvt) {
            moves.add("commit");
            if (thrownByEffect != null) {
                throw thrownByEffect;
            }
            return false;
        }

        @Override
        public ScheduledEvent pause() {
            moves.add("pause");
            return gvt();
        }

        @Override
        public void settle(ScheduledEvent gvt) {
            moves.add("settle");
        }

        @Override
        public void phaseEnds(Throwable failure) {
            moves.add(failure == null ? "phaseEnds" : "phaseFails");
        }

        @Override
        public PhaseOutcome outcome() {
            var halt = new PhaseOutcome.Halt(new SlowPath(kind, "X", "a line"), kind.recurs());
            return new PhaseOutcome(gvt().time, Double.isFinite(gvt().time) ? halt : null, null, null);
        }

        @Override
        public boolean isTooShort(long phaseNanos, long events) {
            return events == 0;
        }

        @Override
        public boolean gather() {
            moves.add("gather");
            return hasRoom;
        }

        @Override
        public void ranOutOfMemory() {}

        @Override
        public WorkDone takeWorkDone() {
            return new WorkDone(0, 0, 0, new double[2], 0, simulation.now);
        }

        @Override
        public int cores() {
            return 2;
        }

        @Override
        public int adjustableWorkers() {
            return 2;
        }

        @Override
        public void useWorkers(int count) {}

        @Override
        public boolean isDistributed() {
            return true;
        }

        @Override
        public int workersThatRan() {
            return 2;
        }

        @Override
        public ProgressSnapshot read() {
            throw new UnsupportedOperationException();
        }

        @Override
        public KernelStatus status() {
            throw new UnsupportedOperationException();
        }
    }
}
