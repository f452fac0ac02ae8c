package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.stored.Imprint;
import dev.weft.internal.types.StoredClasses;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import models.stored.Edges;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/** What can become of woven class files between a build and a run. */
class StaleClassesIT {
    private static final String NODE = "models/stored/Edges$Node.class";
    private static final Fork MODEL = Fork.of(Edges.class, "heirs");

    @TempDir
    Path folder;

    private Path woven;

    @BeforeEach
    void weave() throws IOException {
        woven = Weaving.ofModels("stored/", folder.resolve("woven"));
    }

    @Test
    void anUnwovenClassIsNamedUnlessTheAgentMendsIt() throws IOException {
        Files.copy(Jars.of(Edges.class).resolve(NODE), woven.resolve(NODE), StandardCopyOption.REPLACE_EXISTING);

        assertRefused("models.stored.Edges$Node", "not woven", "mvn process-classes");
        Oracle.of(MODEL).assertSame(MODEL.classPathFirst(woven).parallel(2).option("stress", 1));
    }

    @Test
    void anUnwovenMainClassIsNamed() throws IOException {
        String main = "models/stored/unwoven/Library";
        Files.write(woven.resolve(Imprint.INDEX), List.of(main));

        assertThat(Fork.of(main.replace('/', '.'))
                        .classPath(woven, Jars.of(Edges.class))
                        .run()
                        .stderr())
                .contains("Library was compiled again after it was woven");
    }

    @Test
    void aClassWovenAgainstAnotherVersionIsNamed() throws IOException {
        Path changed = folder.resolve("changed");
        Files.createDirectories(changed.resolve(NODE).getParent());
        Files.write(changed.resolve(NODE), withField(Jars.of(Edges.class).resolve(NODE)));
        Weaving.of(changed, name -> true, changed);
        Files.copy(changed.resolve(NODE), woven.resolve(NODE), StandardCopyOption.REPLACE_EXISTING);

        assertRefused("class models.stored.Edges is stale", "Edges$Node");
    }

    @Test
    void aLaterFormatIsNamed() throws IOException {
        byte[] original = Imprint.unwoven(Files.readAllBytes(woven.resolve(NODE)));
        var future = new Imprint(Imprint.FORMAT + 1, original, false, null, Map.of(), true);
        Files.write(woven.resolve(NODE), future.applyTo(original));

        assertRefused("Edges$Node was woven in format " + future.format());
    }

    @Test
    void aClassThatAnotherToolChangedRunsSequentially() throws IOException {
        Files.write(woven.resolve(NODE), withField(woven.resolve(NODE)));

        for (Fork fork : List.of(MODEL, MODEL.woven())) {
            Stats stats = Oracle.of(MODEL)
                    .assertSame(fork.classPathFirst(woven).option("stress", 1))
                    .stats();
            assertThat(stats.text("engine")).isEqualTo("sequential");
            assertThat(stats.notes()).singleElement().asString().contains("Edges$Node", "another tool");
        }
    }

    @Test
    void aClassThatAnotherToolChangedKeepsAllWoven() throws IOException {
        Files.write(woven.resolve(NODE), withField(woven.resolve(NODE)));
        Fork unweaving = MODEL.classPathFirst(woven).woven().jvmFlags("-D" + StoredClasses.UNWEAVE + "=true");

        assertThat(Oracle.of(MODEL).assertSame(unweaving).stderr()).contains("stay woven", "Edges$Node");
    }

    private void assertRefused(String... words) {
        Outcome outcome = MODEL.classPathFirst(woven).run();
        assertThat(outcome.exitCode()).isNotZero();
        assertThat(outcome.stdout()).isEmpty();
        assertThat(outcome.stderr()).contains(words);
    }

    static byte[] withField(Path classFile) throws IOException {
        var writer = new ClassWriter(0);
        writer.visitField(Opcodes.ACC_PUBLIC, "added", "I", null, null);
        new ClassReader(Files.readAllBytes(classFile)).accept(writer, 0);
        return writer.toByteArray();
    }
}
