package dev.weft.internal.timewarp.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.timewarp.tuning.ExecutionModeController.Mode;
import org.junit.jupiter.api.Test;

class ExecutionModeControllerTest {
    private static final double SECOND = 1e9;
    private static final int SMALL = 4;
    private static final int LARGE = 30;

    private ExecutionModeController controller;
    private double remainingSeconds = 1000;
    private boolean compiling;
    private double backgroundCores;

    /** Feeds reviews until the workers give way. Returns the seconds that took, or the limit. */
    private double speculate(double limit, double eventMicros, double cores, double crossingShare) {
        double seconds = 0;
        while (controller.mode() == Mode.PARALLEL && seconds < limit) {
            long nanos = controller.reviewNanos();
            long events = (long) (cores * nanos / (1000 * eventMicros));
            controller.workersRan(
                    new SpeculationSample(
                            nanos, events, events, cores * nanos, cores * nanos / 2, (long) (crossingShare * events)),
                    compiling ? nanos : 0,
                    remainingSeconds * SECOND);
            seconds += nanos / SECOND;
        }
        return Math.min(seconds, limit);
    }

    /** The same for one thread. */
    private double runAlone(double limit, double eventMicros) {
        double seconds = 0;
        while (controller.mode() != Mode.PARALLEL && seconds < limit) {
            long nanos = controller.reviewNanos();
            long compilerNanos = compiling ? nanos : 0;
            long processNanos = (long) ((1 + backgroundCores) * nanos) + compilerNanos;
            controller.ranAlone(
                    new OneThreadSample(nanos, (long) (nanos / (1000 * eventMicros)), compilerNanos, processNanos),
                    remainingSeconds * SECOND);
            seconds += nanos / SECOND;
        }
        return Math.min(seconds, limit);
    }

    @Test
    void dependentWorkersGiveWayInAFractionOfASecond() {
        controller = new ExecutionModeController(SMALL, 2);

        assertThat(speculate(10, 2, 0.9, 0.5)).isLessThan(0.3);
        assertThat(controller.mode()).isEqualTo(Mode.SEQUENTIAL);
    }

    private Mode afterFirstReview(double eventMicros, double remainingEvents) {
        long nanos = controller.reviewNanos();
        long events = (long) (nanos / (1000 * eventMicros));
        var sample = new SpeculationSample(nanos, events, events, nanos, nanos / 2.0, 0);
        controller.workersBegan(sample, remainingEvents / sample.rate());
        return controller.mode();
    }

    @Test
    void onlyAShortRunOfShortEventsLeavesTheWorkersAtItsStart() {
        controller = ExecutionModeController.forCluster(2);
        assertThat(afterFirstReview(2, 2e6)).isEqualTo(Mode.PARALLEL);

        controller = new ExecutionModeController(SMALL, 2);
        assertThat(afterFirstReview(5, 2e6)).isEqualTo(Mode.PARALLEL);
        assertThat(afterFirstReview(2, 8e6)).isEqualTo(Mode.PARALLEL);
        assertThat(afterFirstReview(2, 1e5)).isEqualTo(Mode.PARALLEL);
        assertThat(afterFirstReview(2, 2e6)).isEqualTo(Mode.WARMING_UP);
    }

    @Test
    void aRunThatOnlySeemedShortGetsTheWorkersBack() {
        controller = new ExecutionModeController(SMALL, 2);
        afterFirstReview(2, 2e6);
        remainingSeconds = 1;
        assertThat(runAlone(2, 0.5)).isEqualTo(2);

        remainingSeconds = 10;
        assertThat(runAlone(5, 3)).isLessThan(1.5);
    }

    @Test
    void workersThatOnlyWaitForTheCompilerGoOn() {
        controller = new ExecutionModeController(SMALL, 2);

        compiling = true;
        assertThat(speculate(2, 2, 1.1, 0)).isEqualTo(2);
        compiling = false;
        assertThat(speculate(5, 2, 1.9, 0)).isEqualTo(5);
    }

    @Test
    void coupledWorkersAreOnlyTriedIfTheRunRepaysAFailure() {
        controller = new ExecutionModeController(12, 2);
        speculate(10, 5, 1.8, 0.3);
        assertThat(controller.mode()).isEqualTo(Mode.WARMING_UP);

        remainingSeconds = 30;
        assertThat(runAlone(5, 5)).isEqualTo(5);
        remainingSeconds = 50;
        assertThat(runAlone(5, 5)).isLessThan(1);

        speculate(10, 50, 0.9, 0.3);
        assertThat(runAlone(40, 5)).isEqualTo(40);
    }

    @Test
    void theWorkersAreTriedAgainEverMoreRarely() {
        controller = new ExecutionModeController(SMALL, 2);
        speculate(10, 2, 0.9, 0.5);

        double first = runAlone(1000, 1);
        speculate(10, 2, 0.9, 0.5);
        double second = runAlone(1000, 1);

        assertThat(first).isBetween(2.0, 4.0);
        assertThat(second).isBetween(3 * first, 5 * first);
    }

    @Test
    void aLaterPhaseOfLongerEventsGetsTheWorkersEarlyAndKeepsThem() {
        controller = new ExecutionModeController(SMALL, 2);
        speculate(10, 2, 0.9, 0.5);
        runAlone(1000, 1);
        speculate(10, 2, 0.9, 0.5);
        assertThat(runAlone(3, 1)).isEqualTo(3);

        assertThat(runAlone(1000, 10)).isLessThan(1);
        assertThat(speculate(60, 11, 1.9, 0)).isEqualTo(60);
    }

    @Test
    void busyWorkersWithVeryShortEventsLoseToAFasterThreadInATrial() {
        controller = new ExecutionModeController(SMALL, 2);
        assertThat(speculate(60, 0.2, 1.9, 0)).isLessThan(1);
        assertThat(runAlone(2, 0.05)).isEqualTo(2);
    }

    @Test
    void aThreadThatLosesItsTrialGivesWay() {
        controller = new ExecutionModeController(SMALL, 2);
        assertThat(speculate(60, 0.5, 1.9, 0)).isLessThan(10);
        assertThat(runAlone(60, 0.4)).isLessThan(1.1);
    }

    @Test
    void busyWorkersThatOftenMeetMustBeatOneThread() {
        controller = new ExecutionModeController(SMALL, 2);
        assertThat(speculate(60, 50, 1.6, 0.07)).isLessThan(0.5);
        assertThat(runAlone(60, 10)).isLessThan(1.1);
        assertThat(speculate(60, 50, 1.6, 0.07)).isLessThan(1.1);
        assertThat(runAlone(2, 10)).isEqualTo(2);
    }

    @Test
    void workersAreNotJudgedWhileTheCompilerIsBusy() {
        controller = new ExecutionModeController(LARGE, 2);
        runAlone(10, 2);
        compiling = true;
        assertThat(speculate(0.6, 20, 0.3, 0)).isEqualTo(0.6);
        assertThat(speculate(7, 6, 1.3, 0)).isEqualTo(7);
        compiling = false;
        assertThat(speculate(60, 2.5, 1.9, 0)).isEqualTo(60);
    }

    @Test
    void theWorkersGetNoTrialIfTheCollectorNeedsTheOtherCore() {
        controller = new ExecutionModeController(LARGE, 2);
        remainingSeconds = 60;
        backgroundCores = 0.6;
        assertThat(runAlone(20, 2)).isEqualTo(20);
        backgroundCores = 0;
        assertThat(runAlone(20, 2)).isLessThan(1);
    }

    @Test
    void shortEventsGetATrialOnlyWithMoreCores() {
        remainingSeconds = 30;
        controller = new ExecutionModeController(LARGE, 2);
        assertThat(runAlone(20, 0.4)).isEqualTo(20);
        controller = new ExecutionModeController(LARGE, 8);
        assertThat(runAlone(20, 0.4)).isLessThan(3);
    }

    @Test
    void aLargeModelWarmsUpOnOneThreadAndStaysThereIfLittleIsLeft() {
        controller = new ExecutionModeController(LARGE, 2);
        assertThat(controller.mode()).isEqualTo(Mode.WARMING_UP);

        remainingSeconds = 4;
        assertThat(runAlone(3, 2)).isEqualTo(3);
        remainingSeconds = 20;
        assertThat(runAlone(3, 2)).isLessThan(0.5);
    }

    @Test
    void theWarmUpLastsWhileTheCompilerIsBusy() {
        controller = new ExecutionModeController(LARGE, 2);

        compiling = true;
        assertThat(runAlone(3, 2)).isEqualTo(3);
        compiling = false;
        assertThat(runAlone(3, 2)).isLessThan(1);
    }

    @Test
    void oneLuckyMomentDoesNotWinATrial() {
        controller = new ExecutionModeController(LARGE, 2);
        runAlone(10, 2);
        speculate(2, 5, 1.9, 0);
        speculate(0.25, 2.5, 1.9, 0);

        assertThat(speculate(60, 5, 1.9, 0)).isLessThan(4);
    }

    @Test
    void aLargeModelsWorkersMustBeatItsWarmUp() {
        controller = new ExecutionModeController(LARGE, 2);
        runAlone(10, 2);

        assertThat(speculate(60, 5, 1.9, 0)).isBetween(2.0, 8.0);
        assertThat(controller.mode()).isEqualTo(Mode.SEQUENTIAL);
    }

    @Test
    void aLargeModelWithLittleHotCodeIsTriedInAShortRun() {
        controller = new ExecutionModeController(LARGE, 2);
        remainingSeconds = 6;
        compiling = true;
        runAlone(0.3, 50);
        compiling = false;

        assertThat(runAlone(10, 50)).isLessThan(3);
    }

    @Test
    void aClustersWorkersOnlyGiveWayToAThreadThatIsFaster() {
        controller = ExecutionModeController.forCluster(2);
        assertThat(speculate(20, 2, 0.3, 0)).isBetween(1.0, 3.0);

        assertThat(runAlone(20, 20)).isLessThan(2);
        speculate(1000, 2, 0.3, 0);
        assertThat(runAlone(10, 2)).isEqualTo(10);
    }

    @Test
    void aSlowMomentOfTheHostGivesTheWorkersNoTrial() {
        controller = new ExecutionModeController(LARGE, 2);
        remainingSeconds = 40;
        backgroundCores = 0.5;
        runAlone(10, 0.5);

        backgroundCores = 0;
        assertThat(runAlone(2, 1.1)).isEqualTo(2);
    }

    @Test
    void shortEventsAreNotJudgedByTheirSlowStart() {
        controller = new ExecutionModeController(LARGE, 2);
        remainingSeconds = 80;
        assertThat(runAlone(3, 1.5)).isEqualTo(3);
        remainingSeconds = 40;
        assertThat(runAlone(20, 0.8)).isEqualTo(20);
    }

    @Test
    void shortEventsStillGetATrialThatTheRunCanAfford() {
        controller = new ExecutionModeController(LARGE, 2);
        assertThat(runAlone(20, 0.8)).isBetween(3.0, 6.0);
    }

    @Test
    void aTopologyMakesNoModelLarge() {
        assertThat(new ExecutionModeController(20, 7, 2).mode()).isEqualTo(ExecutionModeController.Mode.PARALLEL);
        assertThat(new ExecutionModeController(21, 7, 2).mode()).isEqualTo(ExecutionModeController.Mode.WARMING_UP);
    }
}
