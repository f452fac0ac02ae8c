package dev.weft.internal.ownership;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.hooks.Tracked;
import dev.weft.internal.event.DeferredOwner;
import dev.weft.internal.event.StaticField;
import dev.weft.internal.state.SharedReadOnlyOwner;
import dev.weft.internal.stats.SlowPath;
import dev.weft.internal.stats.SlowPathKind;
import dev.weft.internal.timewarp.OneWorker;
import dev.weft.internal.timewarp.TwoProcesses;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DeferralPolicyTest {
    private static final String NAME = DeferralPolicyTest.class.getName() + ".total";

    private final OneWorker worker = new OneWorker();
    private final TwoProcesses model = worker.model;
    private final DeferredOwner owner = model.simulation.deferredOwner;
    private final DeferralPolicy policy = new DeferralPolicy(model.simulation);
    private final OneWorker.Cell cell = worker.new Cell(model.first);

    private void ranAlone(int times, SlowPathKind kind, Tracked contested) {
        for (int i = 0; i < times; i++) {
            policy.ranAlone(new SlowPath(kind, NAME, "here"), contested);
        }
    }

    @Test
    void aStaticIsDeferredWhileItIsUpdatedMoreOftenThanRead() {
        StaticField field = owner.written(DeferralPolicyTest.class, NAME, 7);
        ranAlone(1, SlowPathKind.STATIC_WRITE, null);
        assertThat(owner.statics[7]).isZero();
        ranAlone(2, SlowPathKind.STATIC_WRITE, null);
        field.updates = 100;
        ranAlone(50, SlowPathKind.STATIC_READ, null);
        assertThat(owner.statics[7]).isEqualTo(DeferredOwner.UPDATED);
        ranAlone(60, SlowPathKind.STATIC_READ, null);
        ranAlone(3, SlowPathKind.STATIC_WRITE, null);
        assertThat(owner.statics[7]).isZero();
    }

    @Test
    void anObjectThatIsKeptBeingReadIsFreedForGood() {
        var candidates = new UpdateCandidates();
        assertThat(IntStream.range(0, 12).anyMatch(visitor -> candidates.met(cell, visitor, 1 + visitor, policy)))
                .isTrue();
        ranAlone(1, SlowPathKind.FIRST_DEFERRAL, cell);
        ranAlone(3, SlowPathKind.TARGET_READ, cell);
        assertThat(cell.weft$owner()).isSameAs(owner);
        ranAlone(1, SlowPathKind.TARGET_READ, cell);
        assertThat(cell.weft$owner()).isNull();
        cell.weft$owner(model.first);
        assertThat(IntStream.range(0, 999).anyMatch(visitor -> candidates.met(cell, visitor, 1 + visitor, policy)))
                .isFalse();
    }

    @Test
    void aSharedObjectThatOneProcessUpdatesIsNoCandidate() {
        var candidates = new UpdateCandidates();
        cell.weft$owner(new SharedReadOnlyOwner(model.simulation));
        assertThat(IntStream.range(0, 999).anyMatch(turn -> candidates.met(cell, 1, 1 + turn, policy)))
                .isFalse();
        assertThat(candidates.met(cell, 2, 1000, policy)).isTrue();
    }

    @Test
    void norIsOneThatIsSharedBecauseItIsRead() {
        var candidates = new UpdateCandidates();
        var readers = new SharedReadOnlyOwner(model.simulation);
        readers.readMostly = true;
        cell.weft$owner(readers);
        assertThat(IntStream.range(0, 999).anyMatch(visitor -> candidates.met(cell, visitor, 1 + visitor, policy)))
                .isFalse();
    }

    @Test
    void norIsOneWhoseOwnerTheEventsMeetAnyway() {
        var candidates = new UpdateCandidates();
        cell.weft$owner(model.first);
        for (int visitor = 1; visitor < 999; visitor++) {
            model.first.joinedBy = visitor;
            assertThat(candidates.met(cell, visitor, visitor, policy)).isFalse();
        }
    }

    @Test
    void norIsOneThatASingleEventUpdatesOften() {
        var candidates = new UpdateCandidates();
        cell.weft$owner(model.first);
        assertThat(IntStream.range(0, 999).anyMatch(turn -> candidates.met(cell, 1, 7, policy)))
                .isFalse();
    }
}
