package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.it.generator.JdkCalls;
import dev.weft.it.generator.JdkCalls.Call;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import models.tiers.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Calls the JDK's methods that count as pure or tracked, under forced rollbacks. {@code -Dweft.it.calls=N} and {@code -Dweft.it.seed=S}
 * choose how many, and with which operands.
 */
class JdkCallsIT {
    private static final int CALLS = Integer.getInteger("weft.it.calls", 800);
    private static final long SEED = Long.getLong("weft.it.seed", 1);
    private static final int CALLS_PER_CLASS = 50;

    /** Few enough that what a call doubles stays small. */
    private static final int ROUNDS = 6;

    @TempDir
    Path folder;

    @Test
    void eachIsUndoneOrRunsAlone() throws IOException {
        Path list = Project.ROOT.resolve("instrumenter/src/main/resources/dev/weft/internal/code/jdk-methods.txt");
        List<Call> all = new ArrayList<>(JdkCalls.of(Files.readAllLines(list), SEED));
        assertThat(all).hasSizeGreaterThan(2500);
        Collections.shuffle(all, new Random(SEED));
        List<Call> calls = all.subList(0, Math.min(CALLS, all.size()));
        Fork model = Fork.of("Calls")
                .classPath(compile(calls))
                .classPathOf(Rig.class)
                .unoptimised()
                .deadline(Duration.ofSeconds(60 + calls.size() / 10));

        List<String> expected = model.run().assertSuccess().stdout().lines().toList();
        Outcome woven = model.parallel(2).option("stress", SEED).run().assertSuccess();

        assertThat(expected).hasSameSizeAs(calls);
        List<String> differing = new ArrayList<>(expected);
        differing.removeAll(woven.stdout().lines().toList());
        assertThat(differing)
                .as("the calls of %d whose result differs", calls.size())
                .isEmpty();
        assertThat(woven.stats().undoneEvents()).isGreaterThan(CALLS_PER_CLASS);
    }

    private Path compile(List<Call> calls) throws IOException {
        var source = new StringBuilder("import models.generated.JdkState;\nimport models.tiers.Rig;\n");
        var main = new StringBuilder("public class Calls { public static void main(String[] args) {\n");
        for (int from = 0; from < calls.size(); from += CALLS_PER_CLASS) {
            source.append("class Part" + from + " { static void run() { Rig rig = new Rig();\n");
            for (Call call : calls.subList(from, Math.min(calls.size(), from + CALLS_PER_CLASS))) {
                source.append("rig.add(\"%s\", JdkState::new, (s, n) -> {\n%s });\n"
                        .formatted(call.signature(), call.body()));
            }
            source.append("rig.run(" + ROUNDS + "); }}\n");
            main.append("Part" + from + ".run();\n");
        }
        Path file = Files.writeString(folder.resolve("Calls.java"), source + "" + main + "}}");
        Jars.tool(
                "javac",
                "-nowarn",
                "-proc:none",
                "-cp",
                Jars.of(Rig.class) + File.pathSeparator + Project.AGENT_JAR,
                "-d",
                folder,
                file);
        return folder;
    }
}
