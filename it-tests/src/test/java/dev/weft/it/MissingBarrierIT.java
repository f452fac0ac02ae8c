package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weft.internal.sabotage.Barrier;
import dev.weft.internal.sabotage.Stripper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.UnaryOperator;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import models.barriers.Doomed;
import models.barriers.Exposed;
import net.bytebuddy.jar.asm.ClassReader;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each kind of barrier is needed: a model that matches its unwoven run stops matching when that kind is taken out. */
class MissingBarrierIT {
    private static final String[] EXPOSED = {
        "fieldRead",
        "fieldWrite",
        "sharedArray",
        "arrayWrite",
        "jdkArrayWrite",
        "holderWrite",
        "staticWrite",
        "console",
        "hotArrayRead",
        "hotArrayWrite",
        "keptIterator",
        "streamedHolder",
        "capturedArray"
    };

    @TempDir
    static Path folder;

    private static Path stripper;
    private static ScenarioRun unwoven;
    private static ScenarioRun intact;

    @BeforeAll
    static void runWithNothingStripped() throws IOException {
        var manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().putValue("Premain-Class", Stripper.class.getName());
        stripper = folder.resolve("stripper.jar");
        new JarOutputStream(Files.newOutputStream(stripper), manifest).close();
        unwoven = ScenarioRun.of(folder, UnaryOperator.identity(), Exposed.class, EXPOSED);
        intact = ScenarioRun.of(folder, fork -> without(null, fork), Exposed.class, EXPOSED);
    }

    @ParameterizedTest
    @CsvSource({
        "FIELD_READ, fieldRead",
        "FIELD_WRITE, fieldWrite",
        "FIELD_MARK, fieldRead",
        "HOT_ARRAY_READ, hotArrayRead",
        "HOT_ARRAY_WRITE, hotArrayWrite",
        "TWIN_CURSOR, keptIterator",
        "TWIN_COLLECTION, keptIterator",
        "TWIN_CONSUMER, streamedHolder",
        "ARRAY_CAPTURE, capturedArray",
        "ARRAY_READ, sharedArray",
        "ARRAY_WRITE, arrayWrite",
        "JDK_ARRAY_WRITE, jdkArrayWrite",
        "ARRAY_ALIAS, sharedArray",
        "HOLDER_WRITE, holderWrite",
        "STATIC_WRITE, staticWrite",
        "CONSOLE, console"
    })
    void theResultIsWrongWithout(Barrier barrier, String scenario) {
        assertThat(intact.lines(scenario)).isEqualTo(unwoven.lines(scenario));
        assertThat(intact.stats(scenario).count("rollbacks")).isPositive();

        var stripped = ScenarioRun.of(folder, fork -> without(barrier, fork), Exposed.class, scenario);
        assertThat(stripped.lines(scenario)).isNotEqualTo(unwoven.lines(scenario));
    }

    @Test
    void aDoomedEventInitialisesAClassWithoutTheGuard() {
        Fork model = ScenarioRun.fork(Doomed.class, "classGuard");
        Outcome guarded = Oracle.of(model).assertSame(without(null, model));
        assertThat(guarded.stdout()).contains("initialised: false");
        assertThat(guarded.stats().undoneEvents()).isPositive();

        assertThat(without(Barrier.CLASS_GUARD, model).run().assertSuccess().stdout())
                .contains("initialised: true");
    }

    @ParameterizedTest
    @CsvSource({"poll, spinForEver", "ownIterator, iterate"})
    void aDoomedLoopNeverEndsWithoutPolls(String scenario, String loop) {
        Fork model = ScenarioRun.fork(Doomed.class, scenario);
        assertThat(Oracle.of(model).assertSame(without(null, model)).stats().undoneEvents())
                .isPositive();

        // The failure carries the JVM's stacks, which tell a worker that is stuck in the loop from a slow run.
        Fork stripped = without(Barrier.POLL, model).deadline(Duration.ofSeconds(6));
        assertThatThrownBy(stripped::run).hasMessageContainingAll("did not end", "Doomed." + loop);
    }

    /**
     * The options keep both workers speculating, and keep checkpoints from covering for a barrier. Cached twins would be
     * defined before the second agent starts.
     */
    private static Fork without(Barrier barrier, Fork model) {
        return model.classPathOf(ClassReader.class)
                .jvmFlags("-javaagent:" + Project.AGENT_JAR)
                .jvmFlags("-javaagent:" + stripper + (barrier == null ? "" : "=" + barrier))
                .option("engine", "parallel")
                .option("workers", 2)
                .option("stress", 1)
                .option("saving", "incremental")
                .option("interval", 1)
                .option("groups", "off")
                .option("classcache", "off");
    }
}
