package dev.weft.toolkit.agents;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.Sim;
import dev.weft.Simulation;
import dev.weft.toolkit.topology.Topology;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds regions against plain maps from ids to agents, under random operations, also from inside loops and callbacks. */
class NaiveRegionTest {
    private static final int PLACES = 3;

    /** Enough that some region comes to keep an index. */
    private static final int MOST_AGENTS = 160;

    private final Map<Long, Object> travelling = new HashMap<>();
    private final Set<Long> actionsDue = new HashSet<>();
    private final List<String> seen = new ArrayList<>();
    private Random random;
    private int nesting;

    private record Agent(int number) {}

    private final class Place extends Region<Place, Agent> {
        final Map<Long, Agent> naive = new LinkedHashMap<>();
        private final Set<Long> entering = new HashSet<>();

        Place(Site<Place> site) {
            super(site);
        }

        @Override
        protected void start() {
            catchUp();
            act();
            assertThat(List.copyOf(agents()))
                    .usingElementComparator((a, b) -> a == b ? 0 : 1)
                    .isEqualTo(List.copyOf(naive.values()));
            assertThat(entering).as("the agents that were never greeted").isEmpty();
            schedule(1, this::start);
        }

        /** Takes in those that have arrived or been added, which a whole party has before its first is greeted. */
        private void catchUp() {
            for (Agent agent : agents()) {
                long id = idOf(agent);
                if (naive.putIfAbsent(id, agent) == null) {
                    Object sent = travelling.remove(id);
                    assertThat(sent == null || sent == agent).isTrue();
                    entering.add(id);
                }
            }
        }

        @Override
        protected void entered(Agent agent) {
            catchUp();
            long id = idOf(agent);
            assertThat(entering.remove(id)).isTrue();
            assertThat(agent).isSameAs(naive.get(id));
            if (random.nextInt(3) == 0) {
                change(id);
            }
            if (nesting < 2 && random.nextInt(4) == 0) {
                act();
            }
        }

        private void act() {
            nesting++;
            int choice = random.nextInt(8);
            if (choice < 3 && space().population() < MOST_AGENTS) {
                populate(1 + random.nextInt(nesting == 1 ? 12 : 2), () -> new Agent(0));
            } else if (choice == 3) {
                loop();
            } else if (choice == 4) {
                moveSome();
            } else if (!naive.isEmpty()) {
                change(List.copyOf(naive.keySet()).get(random.nextInt(naive.size())));
            }
            nesting--;
        }

        private void loop() {
            Deque<Long> due = new ArrayDeque<>(naive.keySet());
            for (Agent agent : agents()) {
                due.removeIf(id -> !naive.containsKey(id));
                assertThat(agent).isSameAs(naive.get(due.remove()));
                if (nesting < 3 && random.nextInt(6) == 0) {
                    act();
                }
            }
            assertThat(due).noneMatch(naive::containsKey);
        }

        private void moveSome() {
            moveAll(agent -> {
                Place next = space().get(random.nextInt(PLACES));
                if (next != this) {
                    forget(idOf(agent));
                    travelling.put(idOf(agent), agent);
                }
                return next;
            });
        }

        private void forget(long id) {
            naive.remove(id);
            entering.remove(id);
            actionsDue.remove(id);
        }

        private void change(long id) {
            Agent agent = naive.get(id);
            int choice = random.nextInt(4);
            if (choice == 0) {
                forget(id);
                remove(agent);
            } else if (choice == 1 && itinerary(agent).isEmpty()) {
                itinerary(agent).enqueue(space().get((place() + 1) % PLACES), there -> {
                    assertThat(actionsDue.remove(id)).isTrue();
                    seen.add("action");
                });
                leaveAt(agent, Sim.now() + 0.25, () -> {
                    travelling.put(id, naive.get(id));
                    forget(id);
                    actionsDue.add(id);
                });
            } else {
                var successor = new Agent(agent.number() + 1);
                replace(agent, successor);
                naive.put(id, successor);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void loopsCallbacksAndVisitsFollowEachAgentThroughItsReplacements(long seed) {
        random = new Random(seed);
        var simulation = new Simulation();
        var space = new Space<>(simulation, Topology.twoWayRing(PLACES), 0.5, Place::new);

        simulation.runUntil(400);

        assertThat(seen).hasSizeGreaterThan(100);
        assertThat(space.travelling()).isEqualTo(travelling.size());
        assertThat(actionsDue).as("the actions that have not run").allMatch(travelling::containsKey);
    }
}
