package dev.weft.internal.placement;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.state.ThreadContext;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class GroupsTest {
    private final WorkerQueues workerQueues = new WorkerQueues(2);
    private final SimulationState simulation = new SimulationState(1, workerQueues, ThreadContext::schedulerOf);
    private final List<ProcessControlBlock> processes = simulation.processes;
    private final RendezvousLog rendezvousLog = new RendezvousLog(workerQueues);
    private final Groups groups = new Groups(processes);

    @BeforeEach
    void addProcesses() {
        for (int i = 0; i < 6; i++) {
            simulation.add(new Object(), () -> {});
        }
        workerQueues.place(processes);
    }

    private boolean regroupAfterChain(int... ids) {
        for (int round = 0; round < 10; round++) {
            for (int i = 1; i < ids.length; i++) {
                rendezvousLog.met(processes.get(ids[i - 1]), processes.get(ids[i]));
            }
        }
        return groups.regroup(List.of(rendezvousLog), 2);
    }

    private int[] anchors() {
        return IntStream.range(0, processes.size()).map(groups::anchorOf).toArray();
    }

    @Test
    void membersShareTheLockOfTheFirst() {
        assertThat(regroupAfterChain(5, 1, 3)).isTrue();

        assertThat(anchors()).containsExactly(0, 1, 2, 1, 4, 1);
        assertThat(processes.get(5).guard).isSameAs(processes.get(1));
        assertThat(processes.stream().filter(process -> process.grouped).map(process -> process.id))
                .containsExactly(1, 3, 5);
    }

    @Test
    void followsThePatternOnlyWhenItChanges() {
        regroupAfterChain(1, 3);

        assertThat(regroupAfterChain(3, 1)).isFalse();
        assertThat(regroupAfterChain(3, 4)).isTrue();
        assertThat(anchors()).containsExactly(0, 1, 2, 3, 3, 5);
    }

    @Test
    void dissolvesAGroupThatNoLongerMeets() {
        regroupAfterChain(1, 3);

        assertThat(regroupAfterChain()).isTrue();
        assertThat(groups.count()).isZero();
        assertThat(processes).allMatch(process -> process.guard.equals(process) && !process.grouped);
    }

    @Test
    void formsNoGroupLargerThanAWorkersShare() {
        assertThat(regroupAfterChain(0, 1, 2, 3)).isFalse();
        assertThat(groups.count()).isZero();
    }
}
