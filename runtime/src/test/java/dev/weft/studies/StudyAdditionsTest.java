package dev.weft.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.weft.ProcessRandom;
import dev.weft.RunReport;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The builder, names, steps and the option {@code until}, on the sequential engine. */
class StudyAdditionsTest {
    private static Simulation seeded(long seed) {
        return Simulation.builder().seed(seed).build();
    }

    private static Map<String, List<Long>> draws(long seed, String... names) {
        Simulation simulation = seeded(seed);
        Random shared = new ProcessRandom(9);
        Map<String, List<Long>> draws = new HashMap<>();
        for (String name : names) {
            simulation.add(
                    name,
                    new Actor(self -> draws.put(
                            name,
                            List.of(Sim.random().nextLong(), Sim.random("s").nextLong(), shared.nextLong()))));
        }
        simulation.run();
        return draws;
    }

    @Test
    void aNameKeysEveryStreamOfItsProcess() {
        Map<String, List<Long>> draws = draws(1, "a", "b");
        assertThat(draws(1, "c", "b", "a")).containsAllEntriesOf(draws);
        assertThat(draws.values().stream().flatMap(List::stream)).hasSize(6).doesNotHaveDuplicates();
        assertThat(draws(2, "a").get("a").subList(0, 2)).doesNotContainAnyElementsOf(draws.get("a"));
    }

    @Test
    void simulationsSideBySideHaveTheirOwnSeeds() {
        assertThat(LongStream.range(0, 200)
                        .parallel()
                        .mapToObj(seed -> draws(seed, "a"))
                        .toList())
                .doesNotHaveDuplicates()
                .isEqualTo(LongStream.range(0, 200)
                        .mapToObj(seed -> draws(seed, "a"))
                        .toList());
    }

    @Test
    void aStreamForSetUpGoesOnWhereItStoodAndIsNoProcesss() {
        Simulation simulation = seeded(1);
        long first = simulation.random("s").nextLong();
        assertThat(simulation.random("s").nextLong()).isNotEqualTo(first);
        assertThat(seeded(1).random("s").nextLong())
                .isEqualTo(first)
                .isNotIn(draws(1, "s").get("s"));
        assertThat(seeded(2).random("s").nextLong()).isNotEqualTo(first);
        simulation.add(new Actor(self -> simulation.random("s")));
        assertThatIllegalStateException().isThrownBy(simulation::run).withMessageContaining("Sim.random(name)");
    }

    @Test
    void aBadNameIsRefusedAndTakesNoId() {
        Simulation simulation = seeded(1);
        Actor first = simulation.add("ward", new Actor());
        Actor second = new Actor();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> simulation.add("ward", second))
                .withMessageContaining("'ward'");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> simulation.add(" ", second))
                .withMessageContaining("blank");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> simulation.add("x".repeat(201), second))
                .withMessageContaining("200");
        assertThatNullPointerException()
                .isThrownBy(() -> simulation.add(null, second))
                .withMessageContaining("name");
        assertThatIllegalStateException()
                .isThrownBy(() -> simulation.add("clinic", first))
                .withMessageContaining("'ward'");
        assertThat(simulation.add("clinic", second).id()).isOne();
        assertThat(second.schedule(1, () -> {})).asString().contains("'clinic'");
    }

    @Test
    void aBadOptionIsRefusedAtItsCall() {
        Simulation.Builder builder = Simulation.builder().option(" SEED", "5");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.workers(0))
                .withMessageContaining("weft.workers");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.option("sead", "1"))
                .withMessageContaining("unknown option weft.sead");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.option("seed", "x"))
                .withMessageContaining("'x'");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.option("include", "a.*"))
                .withMessageContaining("the agent");
        assertThatNullPointerException()
                .isThrownBy(() -> builder.option("ties", null))
                .withMessageContaining("weft.ties");
        Simulation built = builder.build();
        assertThat(builder.seed(6).build().seed()).isEqualTo(6);
        assertThat(built.seed()).isEqualTo(5);
    }

    @Test
    void aStepRunsOneEventAfterTheObserversBeforeIt() {
        Simulation simulation = seeded(1);
        List<String> log = new ArrayList<>();
        simulation.observe(1, observation -> {
            log.add("observed " + observation.time());
            observation.stop();
        });
        simulation.add(new Actor(self -> {
            self.schedule(0.5, () -> log.add("cancelled")).cancel();
            self.schedule(2.5, () -> log.add("event"));
            assertThatIllegalStateException().isThrownBy(simulation::step);
            Sim.stop();
        }));
        assertThat(simulation.step()).isTrue();
        assertThat(log).isEmpty();
        assertThat(simulation.step()).isTrue();
        assertThat(simulation.step()).isFalse();
        assertThat(log).containsExactly("observed 1.0", "observed 2.0", "event");
        assertThat(simulation.now()).isEqualTo(2.5);
    }

    private static Simulation withTenEvents(String until) {
        Simulation simulation = Simulation.builder().option("until", until).build();
        simulation.add(new Actor(self -> LongStream.range(1, 10).forEach(time -> self.schedule(time, () -> {}))));
        return simulation;
    }

    @Test
    void untilStopsRunsAndSteps() {
        Simulation simulation = withTenEvents("4");
        assertThat(simulation.runUntil(2).endTime()).isEqualTo(2);
        RunReport report = simulation.run();
        assertThat(report.committedEvents()).isEqualTo(4);
        assertThat(report.endTime()).isEqualTo(4);
        assertThat(simulation.step()).isFalse();
        assertThat(simulation.runUntil(8).committedEvents()).isEqualTo(4);
    }

    @Test
    void untilChangesNothingInARunThatEndsBeforeIt() {
        Simulation simulation = withTenEvents("100");
        List<Double> observed = new ArrayList<>();
        simulation.observe(4, observation -> observed.add(observation.time()));
        assertThat(simulation.run().endTime()).isEqualTo(9);
        assertThat(observed).containsExactly(4.0, 8.0);
    }

    @Test
    void aLoopThatWaitsForALaterTimeThanUntilEnds() {
        Simulation simulation = withTenEvents("4");
        assertThatExceptionOfType(CancellationException.class)
                .isThrownBy(() -> {
                    for (int turn = 0; turn < 100_000 && simulation.now() < 9; turn++) {
                        simulation.runUntil(simulation.now() + 1);
                    }
                })
                .withMessageContaining("weft.until");
    }
}
