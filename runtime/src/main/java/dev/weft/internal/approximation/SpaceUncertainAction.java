package dev.weft.internal.approximation;

import dev.weft.hooks.Calls;
import dev.weft.internal.event.ActionWrapper;
import dev.weft.internal.event.ProcessControlBlock;
import dev.weft.internal.event.SimulationState;
import dev.weft.internal.state.ThreadContext;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/** The action of an event that may run on any one of a set of processes. */
public final class SpaceUncertainAction implements ActionWrapper {
    /** In the order of their ids, and each once. */
    public final ProcessControlBlock[] candidates;

    public final Consumer<Object> action;

    /** Whether the event has been de-routed, which happens at most once. Guarded by its target's lock. */
    boolean derouted;

    /** Takes over the array. The action must accept every candidate's process. */
    @SuppressWarnings("unchecked")
    public SpaceUncertainAction(SimulationState simulation, ProcessControlBlock[] candidates, Consumer<?> action) {
        if (candidates.length == 0) {
            throw new IllegalArgumentException("there is no candidate to schedule on");
        }
        Arrays.sort(candidates, Comparator.comparingInt(candidate -> candidate.id));
        int count = 0;
        for (ProcessControlBlock candidate : candidates) {
            if (candidate.simulation != simulation) {
                throw new IllegalArgumentException("the candidate " + candidate + " is of another simulation");
            } else if (count == 0 || candidates[count - 1] != candidate) {
                candidates[count++] = candidate;
            }
        }
        this.candidates = count == candidates.length ? candidates : Arrays.copyOf(candidates, count);
        this.action = (Consumer<Object>) action;
        if (count > 1) {
            // Coasting forward would look for the event where it was first sent.
            ThreadContext.preventReplay();
        }
    }

    /** Returns the elements of a model's collection, behind the barriers that woven code would have. */
    public static Object[] read(Collection<?> collection) {
        Calls.reads(collection, ThreadContext.tracker());
        return collection.toArray();
    }

    public ProcessControlBlock draw(RandomGenerator random) {
        return candidates[candidates.length == 1 ? 0 : random.nextInt(candidates.length)];
    }

    @Override
    public Object action() {
        return action;
    }

    @Override
    public void run() {
        // The engine's own check of the action saw only this wrapper.
        Calls.writes(action, ThreadContext.tracker());
        action.accept(Objects.requireNonNull(ThreadContext.runner()).process().process);
    }
}
