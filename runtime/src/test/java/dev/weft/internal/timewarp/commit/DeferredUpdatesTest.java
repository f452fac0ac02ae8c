package dev.weft.internal.timewarp.commit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.hooks.Context;
import dev.weft.hooks.Journal;
import dev.weft.internal.event.LockDomain;
import dev.weft.internal.event.ScheduledEvent;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.history.Effects;
import dev.weft.internal.ownership.DeferralPolicy;
import dev.weft.internal.state.BarrierSwitch;
import dev.weft.internal.state.DeferralSite;
import dev.weft.internal.state.UpdateLog;
import dev.weft.internal.timewarp.OneWorker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Updates are applied in event order, and one that fails takes back just its own event's. */
class DeferredUpdatesTest {
    private final OneWorker worker = new OneWorker();
    private final SimulationState simulation = worker.model.simulation;
    private final OneWorker.Cell cell = worker.new Cell(worker.model.first);
    private final UpdateLog log = new UpdateLog();
    private final List<ScheduledEvent> settled = new ArrayList<>();
    private final List<String> printed = new ArrayList<>();
    private final EffectCommitter committer = new EffectCommitter(
            worker.effects,
            new LockDomain(simulation),
            new DeferredConsoles(),
            new DeferralPolicy(simulation),
            settled::add,
            null);

    /** As the weaver would make it. */
    static void append(Journal operands, int index, Context none) {
        var target = (OneWorker.Cell) operands.takeReference();
        int digit = (int) operands.takeBits();
        target.append(digit);
        if (digit == 0) {
            throw new ArithmeticException();
        }
    }

    @BeforeEach
    void makeTheCellATarget() {
        BarrierSwitch.acquire();
        cell.weft$owner(simulation.deferredOwner);
    }

    @AfterEach
    void releaseTheSwitch() {
        BarrierSwitch.release();
    }

    private Effects appending(double time, OneWorker.Cell target, int... digits) {
        var effects = new Effects(worker.model.event(time));
        effects.updates = log;
        effects.updatesStart = log.position();
        for (int digit : digits) {
            log.begin(DeferralSite.of(DeferredUpdatesTest.class, "append", 0), 1, 0);
            log.putReference(target);
            log.putBits(digit);
            log.finish();
        }
        effects.updatesEnd = log.position();
        effects.lastHashPosition = 1;
        return effects;
    }

    private void add(Effects... all) {
        Arrays.stream(all).forEach(worker.effects::add);
    }

    @Test
    void theyAreAppliedInEventOrderUpToGvt() {
        Effects undone = appending(2, cell, 9);
        undone.undone = true;
        add(appending(3, cell, 3, 4), undone, appending(7, cell, 5), appending(1, cell, 1, 2));
        committer.runBefore(worker.model.event(5));
        assertThat(cell.value()).isEqualTo(1234);
        assertThat(worker.effects.horizon(worker.model.event(9)).time).isEqualTo(7);
    }

    @Test
    void oneThatThrowsUndoesItsEventBeforeAnyOutput() {
        Effects throwing = appending(3, cell, 3, 0);
        throwing.addOutput(() -> printed.add("early"));
        add(appending(1, cell, 1), appending(2, cell, 2), throwing, appending(4, cell, 4));
        committer.runBefore(worker.model.event(5));
        assertThat(cell.value()).isEqualTo(12);
        assertThat(printed).isEmpty();
        assertThat(settled)
                .singleElement()
                .matches(last -> last.sharesKey(throwing.event) && last.before(throwing.event));
    }

    @Test
    void oneThatMeetsAProcessLeavesItAlone() {
        var owned = worker.new Cell(worker.model.second);
        add(appending(1, owned, 1));
        committer.runBefore(worker.model.event(5));
        assertThat(owned.value()).isZero();
        assertThat(committer.halt.path().cause()).contains("uses the state of a process");
    }

    @Test
    void aWorkerLeavesAFailureToTheCoordinator() {
        add(appending(1, cell, 1), appending(2, cell, 2, 0));
        assertThat(committer.offerWorker(worker.model.event(5), true)).isTrue();
        assertThat(cell.value()).isEqualTo(1);
        assertThat(settled).isEmpty();
        assertThat(committer.offerWorker(worker.model.event(5), true)).isFalse();
        committer.runBefore(worker.model.event(5));
        assertThat(settled).hasSize(1);
    }

    @Test
    void runsThatOverlapAreMergedAndALongEventGrowsItsLog() {
        var random = new SplittableRandom(1);
        var run = new EffectRun();
        var times = new ArrayList<Double>();
        for (int i = 0; i < 3000; i++) {
            Effects effects = appending(i / 100 + 5 * random.nextDouble(), cell, 1);
            effects.addOutput(() -> times.add(effects.time));
            if (!run.add(effects)) {
                worker.effects.add(run);
                run = new EffectRun();
                run.add(effects);
            }
        }
        worker.effects.add(run);
        committer.runBefore(worker.model.event(10));
        committer.runBefore(worker.model.event(99));
        assertThat(times).hasSize(3000).isSorted();
    }
}
