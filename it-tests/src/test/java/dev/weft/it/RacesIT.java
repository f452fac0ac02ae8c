package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import models.races.Races;
import org.jboss.byteman.agent.Main;
import org.junit.jupiter.api.Test;

/**
 * Forces rare interleavings with Byteman. The rules hold workers at meeting points, never for a time, and say what they
 * see. So a rule that no longer matches leaves a line out, or a worker waiting until the deadline.
 */
class RacesIT {
    private static final String PROOF = "forced: ";

    @Test
    void undoesARendezvousThatAStragglerInterrupts() {
        assertThat(force("straggler"))
                .containsExactly("105 holds its guest", "102 waits for the guest", "105 is undone");
    }

    @Test
    void abortsTheLaterOfTwoEventsThatWantEachOthersProcess() {
        assertThat(force("embrace"))
                .containsExactly("one waits for the other", "one waits for the other", "102 is undone");
    }

    @Test
    void dropsAnEventThatItsAntiMessageOvertook() {
        assertThat(force("annihilation"))
                .containsExactly(
                        "106 is posted",
                        "its anti-message is posted",
                        "106 arrives, annihilated: true",
                        "106 arrives, annihilated: true");
    }

    @Test
    void skipsAnEventThatWasCancelledOnItsWay() {
        assertThat(force("early-cancel")).containsExactly("106 is cancelled", "106 arrives, cancelled: true");
    }

    @Test
    void undoesAnEventThatRanBeforeItsCancellation() {
        assertThat(force("late-cancel")).containsExactly("106 has run", "106 is undone");
    }

    @Test
    void stopsAnEndlessEventThatHoldsUpAnAntiMessage() {
        assertThat(force("endless")).containsExactly("104 loops", "the anti-message waits as 102.0");
    }

    @Test
    void keepsGvtBehindAnEventInTransit() {
        assertThat(force("transit")).containsExactly("the receiver reports Infinity", "GVT is 102.0", "105 is undone");
    }

    @Test
    void restoresAnArrayThatWasTaggedDuringAnUndoneJourney() {
        assertThat(force("recalled-payload")).containsExactly("the bag is handed over", "150 has run", "135 is undone");
    }

    @Test
    void failsTheRunWhenARollbackInsideAnEventBreaksOff() {
        Outcome outcome = underRules(Fork.of(Races.class, "late-cancel"), "late-cancel", "broken-rollback")
                .run();

        assertThat(proofs(outcome)).startsWith("106 has run", "106 is undone");
        assertThat(outcome.exitCode()).as("the exit code of %s", outcome).isEqualTo(1);
        assertThat(outcome.stderr()).contains("planted in a rollback");
    }

    @Test
    void failsTheRunWhenAWorkerDiesWithALockThatAnotherWaitsFor() {
        Outcome outcome = underRules(Fork.of(Races.class, "straggler"), "straggler", "error")
                .run();

        assertThat(proofs(outcome)).startsWith("105 holds its guest", "102 waits for the guest");
        assertThat(outcome.exitCode()).as("the exit code of %s", outcome).isEqualTo(1);
        assertThat(outcome.stderr())
                .contains("Exception in thread \"main\" java.lang.InternalError: planted in a worker");
        assertThat(outcome.stdout()).as("the output of the first run alone").hasLineCount(2);
    }

    private static List<String> force(String scene) {
        Fork model = Fork.of(Races.class, scene);
        return proofs(Oracle.of(model).assertSame(underRules(model, scene)));
    }

    static Fork underRules(Fork model, String... scripts) {
        Path byteman = Jars.of(Main.class);
        var agent = new StringBuilder("-javaagent:" + byteman + "=listener:false");
        for (String script : scripts) {
            agent.append(",script:")
                    .append(Project.ROOT.resolve("it-tests/src/test/resources/races/" + script + ".btm"));
        }
        return model.parallel(3).jvmFlags("-Xbootclasspath/a:" + byteman, agent.toString());
    }

    private static List<String> proofs(Outcome outcome) {
        return outcome.stderr()
                .lines()
                .filter(line -> line.startsWith(PROOF))
                .map(line -> line.substring(PROOF.length()))
                .toList();
    }
}
