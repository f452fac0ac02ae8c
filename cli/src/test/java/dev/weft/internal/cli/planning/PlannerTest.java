package dev.weft.internal.cli.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

/** Studies on an imagined machine, in which a replication's time follows from its workers. */
class PlannerTest {
    private static final int PLENTY = 1000;
    private static final IntToDoubleFunction SCALES = workers -> 10 + 90.0 / workers;
    private static final IntToDoubleFunction SLOWS = workers -> workers == 1 ? 100 : 150;
    private static final IntToDoubleFunction FITS_THE_CACHES = workers -> workers == 1 ? 100 : 80.0 / workers;

    private record Run(int workers, double start, double end) {}

    private final List<Run> runs = new ArrayList<>();
    private int fixedWorkers = Planner.ANY;
    private double simulatingShare = 0.95;
    private int mostAtOnce;

    @Test
    void fullRoundsTakeOneCoreEach() {
        assertThat(study(8, 4, PLENTY, SCALES)).hasSize(8).containsOnly(1);
        assertThat(mostAtOnce).isEqualTo(4);
    }

    @Test
    void fewerReplicationsThanCoresShareThemAll() {
        assertThat(study(2, 8, PLENTY, SCALES)).containsExactly(4, 4);
    }

    @Test
    void theLastRoundTakesTheIdleCores() {
        assertThat(study(10, 4, PLENTY, SCALES)).endsWith(1, 2, 2);
    }

    @Test
    void aModelThatHardlySimulatesStaysOnOneCore() {
        simulatingShare = 0.005;

        assertThat(study(81, 4, PLENTY, SCALES)).containsOnly(1);
    }

    @Test
    void aTrialThatLosesIsNotRepeatedEvenInTheLastRound() {
        List<Integer> workers = study(42, 2, PLENTY, SLOWS);

        assertThat(Collections.frequency(workers, 2)).isEqualTo(1);
        assertThat(workers).endsWith(1, 1, 1);
    }

    @Test
    void aTrialThatScalesLessThanPerfectlyWinsOnlyTheLastRound() {
        assertThat(study(42, 2, PLENTY, SCALES).subList(3, 42)).endsWith(1, 2).containsOnlyOnce(2);
    }

    @Test
    void aTrialThatWinsTakesOver() {
        assertThat(study(40, 2, PLENTY, FITS_THE_CACHES).subList(2, 40)).containsOnly(2);
    }

    @Test
    void coresThatMemoryLeavesIdleBecomeWorkers() {
        assertThat(study(6, 8, 2, SCALES)).containsOnly(4);
        assertThat(mostAtOnce).isEqualTo(2);
    }

    @Test
    void theUsersWorkersAreKeptEvenBeyondTheCores() {
        fixedWorkers = 3;

        assertThat(study(5, 8, PLENTY, SLOWS)).containsOnly(3);
        assertThat(mostAtOnce).isEqualTo(2);
        assertThat(study(3, 2, PLENTY, SLOWS)).containsOnly(3);
        assertThat(mostAtOnce).isEqualTo(1);
    }

    @Test
    void theLastWaitsForACoreOnlyIfItComesSoon() {
        var timings = new Timings();
        timings.add(1, 100, 95);
        var planner = new Planner(2, Planner.ANY, timings);

        assertThat(planner.next(1, List.of(new Planner.Running(1, 95)), PLENTY)).isEqualTo(Planner.WAIT);
        assertThat(planner.next(1, List.of(new Planner.Running(1, 20)), PLENTY)).isEqualTo(1);
        assertThat(planner.next(1, List.of(new Planner.Running(1, 150)), PLENTY))
                .isEqualTo(1);
    }

    @Test
    void everyStudyEndsWithinItsCoresAndMemory() {
        for (IntToDoubleFunction model : List.of(SCALES, SLOWS, FITS_THE_CACHES)) {
            for (int cores = 1; cores <= 7; cores++) {
                for (int count = 1; count <= 90; count++) {
                    int fitting = 1 + count % 8;
                    assertThat(study(count, cores, fitting, model)).hasSize(count);
                    assertThat(mostAtOnce).isLessThanOrEqualTo(Math.min(cores, fitting));
                }
            }
        }
    }

    /** Returns the workers of each replication. Those that start together end a moment apart, as real ones do. */
    private List<Integer> study(int count, int cores, int fitting, IntToDoubleFunction seconds) {
        var timings = new Timings();
        var planner = new Planner(cores, fixedWorkers, timings);
        List<Run> running = new ArrayList<>();
        runs.clear();
        mostAtOnce = 0;
        for (double now = 0; runs.size() < count; ) {
            double time = now;
            var progress = running.stream()
                    .map(run -> new Planner.Running(run.workers(), time - run.start()))
                    .toList();
            int workers = planner.next(count - runs.size(), progress, fitting);
            if (workers == Planner.WAIT) {
                Run first = Collections.min(running, Comparator.comparingDouble(Run::end));
                running.remove(first);
                now = first.end();
                timings.add(first.workers(), now - first.start(), simulatingShare * (now - first.start()));
            } else {
                runs.add(new Run(workers, now, now + seconds.applyAsDouble(workers) + 0.01 * running.size()));
                running.add(runs.get(runs.size() - 1));
                mostAtOnce = Math.max(mostAtOnce, running.size());
                assertThat(running.stream().mapToInt(Run::workers).sum())
                        .isLessThanOrEqualTo(Math.max(cores, fixedWorkers));
            }
        }
        return runs.stream().map(Run::workers).toList();
    }
}
