package models.tiers;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Runs many small features in one simulation. Each process has its own state for each feature, and now and then works on
 * its neighbour's unless {@code rig.apart} is set. One digest is printed for each feature, so a difference names the feature at fault.
 */
public final class Rig {
    static final int PROCESSES = 6;
    private static final boolean VISITS = !Boolean.getBoolean("rig.apart");

    private final List<Feature<?>> features = new ArrayList<>();

    /** Changes and reads the state, given a random number below 1,000. The result's text goes into the digest. */
    public interface Step<S> {
        Object apply(S state, int n) throws Exception;
    }

    private record Feature<S>(String name, Supplier<S> state, Step<S> step) {
        Instance<S> instance() {
            return new Instance<>(state.get(), step);
        }
    }

    private record Instance<S>(S state, Step<S> step) {
        String apply(int n) {
            try {
                return String.valueOf(step.apply(state, n));
            } catch (Exception failure) {
                throw new IllegalStateException(failure);
            }
        }
    }

    private static final class Node extends LogicalProcess {
        final List<Instance<?>> instances = new ArrayList<>();
        long[] digests;
        Node next;

        @Override
        protected void start() {
            int feature = Sim.random().nextInt(digests.length);
            Node owner = VISITS && Sim.random().nextInt(6) == 0 ? next : this;
            String result = owner.instances.get(feature).apply(Sim.random().nextInt(1000));
            digests[feature] = digests[feature] * 31 + result.hashCode();
            schedule(2 * Sim.random().nextDouble(), this::start);
        }
    }

    public <S> void add(String name, Supplier<S> state, Step<S> step) {
        features.add(new Feature<>(name, state, step));
    }

    /** Adds a feature that keeps nothing between events. */
    public void add(String name, IntFunction<Object> step) {
        add(name, () -> step, IntFunction::apply);
    }

    /** Runs until each process has used each feature about {@code rounds} times. */
    public void run(int rounds) {
        var simulation = new Simulation();
        var nodes = new ArrayList<Node>();
        for (int i = 0; i < PROCESSES; i++) {
            Node node = simulation.add(new Node());
            features.forEach(feature -> node.instances.add(feature.instance()));
            node.digests = new long[features.size()];
            nodes.add(node);
        }
        for (Node node : nodes) {
            node.next = nodes.get((node.id() + 1) % PROCESSES);
        }
        simulation.runUntil(rounds * features.size());
        for (int i = 0; i < features.size(); i++) {
            long digest = 0;
            for (Node node : nodes) {
                digest = digest * 31 + node.digests[i];
            }
            System.out.println(features.get(i).name() + ": " + digest);
        }
    }
}
