package dev.weft.internal.placement;

import dev.weft.internal.event.ProcessControlBlock;
import java.util.Arrays;
import java.util.List;

/**
 * The groups of one simulation. A group's members run on one worker and share one lock, so a rendezvous among them
 * takes no synchronisation; their joint events are undone together, like any others. Changed only in a pause.
 */
final class Groups {
    private final List<ProcessControlBlock> processes;
    private List<int[]> groups = List.of();

    /** How many processes are in a group. */
    int members;

    Groups(List<ProcessControlBlock> processes) {
        this.processes = processes;
    }

    /**
     * Forms groups from the meetings since the last call, and so dissolves those that no longer meet. None is larger than
     * a worker's share, so there are at least as many groups and single processes as workers.
     *
     * @return whether anything changed
     */
    boolean regroup(List<RendezvousLog> rendezvousLog, int workers) {
        GroupFinder clusters = new GroupFinder();
        for (RendezvousLog ofWorker : rendezvousLog) {
            ofWorker.drain(clusters::add);
        }
        return replace(clusters.find(processes.size() / workers));
    }

    boolean replace(List<int[]> found) {
        if (Arrays.deepEquals(found.toArray(), groups.toArray())) {
            return false;
        }
        for (int[] group : groups) {
            for (int id : group) {
                processes.get(id).guard = processes.get(id);
                processes.get(id).grouped = false;
            }
        }
        groups = found;
        members = 0;
        for (int[] group : groups) {
            members += group.length;
            for (int id : group) {
                processes.get(id).guard = processes.get(group[0]);
                processes.get(id).grouped = true;
                processes.get(id).roams = false;
            }
        }
        return true;
    }

    /** Returns the id by which a process is placed: that of its group's first member. */
    int anchorOf(int process) {
        return ((ProcessControlBlock) processes.get(process).guard).id;
    }

    int count() {
        return groups.size();
    }
}
