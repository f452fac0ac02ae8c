package dev.weft.internal.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The starter's life after a user has copied it. The invoker has built it. */
class StarterIT {
    private static final String JAR = "java -jar target/my-model.jar";
    private static final String CLASSES = "java -cp 'target/classes:target/lib/*' com.example.Clinics";
    private static final String DIGEST = "find target/classes -type f | sort | xargs cksum";

    @Test
    void survivesAnIdeAndWeavesToTheSameBytes(@TempDir Path folder) throws Exception {
        var shell = new Shell(folder);
        Files.createSymbolicLink(
                folder.resolve("built"), Path.of("target/it-starter/starter").toAbsolutePath());
        shell.run("cp -Rp built/. . && rm built");
        String expected = shell.runInParallel(JAR, "-Dweft.engine=parallel");
        String once = shell.run(DIGEST);

        shell.run("javac -g -cp 'target/lib/*' -d target/classes src/main/java/com/example/Clinic.java");
        assertThat(shell.run("! " + CLASSES + " 2>&1")).contains("com.example.Clinic", "mvn process-classes");

        // One class is new from the compiler and one is woven already. Then all are.
        shell.run("mvn weft:weave weft:weave");
        assertThat(shell.run(DIGEST)).isEqualTo(once);

        shell.run("mvn weft:weave -Dweft.skip");
        assertThat(shell.run("! grep -r dev/weft/hooks target/classes")).isEmpty();
        assertThat(shell.run(CLASSES)).startsWith("A visit takes").isEqualTo(expected);
    }
}
