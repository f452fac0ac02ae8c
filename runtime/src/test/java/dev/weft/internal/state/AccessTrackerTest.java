package dev.weft.internal.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.stats.Counter;
import dev.weft.internal.timewarp.OneWorker;
import dev.weft.internal.timewarp.TwoProcesses;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccessTrackerTest {
    private final OneWorker worker = new OneWorker();
    private final ProcessControlBlock home = worker.model.first;
    private final ProcessControlBlock other = worker.model.second;

    private Object ownerCalled(String name) {
        return switch (name) {
            case "own" -> home;
            case "none" -> null;
            case "other" -> other;
            case "shared" -> new SharedReadOnlyOwner(worker.model.simulation);
            case "released" -> {
                var released = new SharedReadOnlyOwner(worker.model.simulation);
                released.shared = false;
                yield released;
            }
            case "unresolved" -> worker.model.simulation.unresolvedOwner;
            case "settled" -> {
                worker.model.simulation.unresolvedOwner.settle();
                yield worker.model.simulation.unresolvedOwner;
            }
            default -> {
                var elsewhere = new TwoProcesses();
                elsewhere.simulation.running = name.equals("runningElsewhere");
                yield elsewhere.first;
            }
        };
    }

    @ParameterizedTest
    @CsvSource({
        "own,              free,       free",
        "none,             claim,      claim",
        "other,            rendezvous, rendezvous",
        "shared,           free,       alone",
        "released,         claim,      claim",
        "unresolved,       alone,      alone",
        "settled,          claim,      claim",
        "runningElsewhere, free,       alone",
        "idleElsewhere,    claim,      claim"
    })
    void whatAnAccessTakesDependsOnTheOwner(String owner, String read, String write) {
        assertThat(access(1, ownerCalled(owner), false)).isEqualTo(read);
        assertThat(access(2, ownerCalled(owner), true)).isEqualTo(write);
    }

    private String access(double time, Object owner, boolean writing) {
        OneWorker.Cell cell = worker.new Cell(home);
        cell.weft$owner(owner);
        long met = worker.counters.get(Counter.RENDEZVOUS);
        worker.aborts.blocked = null;
        worker.run(time, home, () -> worker.executor.tracker().reach(cell, writing));
        if (worker.aborts.blocked != null) {
            return "alone";
        } else if (worker.counters.get(Counter.RENDEZVOUS) > met) {
            return "rendezvous";
        }
        return cell.weft$owner() == owner ? "free" : cell.weft$owner() == home ? "claim" : "lost";
    }

    @Test
    void anArrayGetsATagWithItsSecondHolder() {
        long[] array = new long[3];
        worker.run(1, home, () -> {
            ArrayAliases.made(array, worker.executor.tracker());
            ArrayAliases.stored(worker.new Cell(home), array, worker.executor.tracker());
        });
        assertThat(SideTable.find(array)).isNull();

        worker.run(2, home, () -> ArrayAliases.stored(worker.new Cell(home), array, worker.executor.tracker()));

        assertThat(SideTable.find(array).weft$owner()).isSameAs(home);
    }

    @Test
    void undoingTheJointEventThatTaggedAnArrayLeavesItsOwnerInDoubt() {
        long[] array = new long[3];
        OneWorker.Cell holder = worker.new Cell(other);
        worker.run(5, home, () -> {
            holder.append(5);
            ArrayAliases.escapes(array, worker.executor.tracker());
        });

        worker.run(1, home, () -> {});

        assertThat(SideTable.find(array).weft$owner()).isSameAs(worker.model.simulation.unresolvedOwner);
    }
}
