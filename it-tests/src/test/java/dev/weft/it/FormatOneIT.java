package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.stored.ClassFiles;
import dev.weft.internal.stored.Imprint;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import models.stored.Edges;
import models.stored.unwoven.Library;
import models.upgraded.Extension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Classes that were stored in format 1, alone and among those of the present format. */
class FormatOneIT {
    /** Holds the package models.stored as format 1 wove it, and is never made again. */
    private static final Path JAR = Project.ROOT.resolve("it-tests/src/test/resources/stored/format-1.jar");

    private static final ClassFiles COMPILED = new ClassFiles(Jars.of(Edges.class));
    private static final String NODE = "models/stored/Edges$Node";
    private static final Fork HEIRS = Fork.of(Edges.class, "heirs");
    private static final Fork EXTENSION = Fork.of(Extension.class);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"heirs", "implementer", "hiddenArray"})
    void runInParallelUnderTheAgent(String part) {
        Fork model = Fork.of(Edges.class, part);
        Stats stats = Oracle.of(model)
                .assertSame(model.classPathFirst(JAR).parallel(2).option("stress", 1))
                .stats();

        assertThat(stats.notes()).isEmpty();
        assertThat(stats.undoneEvents()).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"heirs", "call", "implementer", "subclass", "hiddenArray", "lent", "received"})
    void runOnOneThreadWithoutIt(String part) {
        assertOnOneThread(Fork.of(Edges.class, part), JAR);
    }

    @Test
    void noOptionMakesThemSpeculate() {
        Oracle oracle = Oracle.of(HEIRS);
        Fork stored = HEIRS.classPathFirst(JAR).option("workers", 2);
        Fork parallel = stored.option("engine", "parallel");
        for (Fork fork : List.of(
                stored,
                parallel,
                parallel.option("workers", 1),
                parallel.option("saving", "full").option("interval", 4))) {
            assertToldToRebuild(oracle.assertSame(fork));
        }
        assertThat(oracle.assertSame(stored.option("engine", "sequential")).stderr())
                .isEmpty();
    }

    @Test
    void areFoundWithoutTheirIndexAndBehindAnUnwovenCaller() throws IOException {
        Path classes = Files.createDirectory(folder.resolve("classes"));
        try (var jar = FileSystems.newFileSystem(JAR)) {
            var stored = new ClassFiles(jar.getPath("/"));
            for (String name : stored.names()) {
                write(classes, name, stored.read(name));
            }
        }

        assertOnOneThread(HEIRS, classes);
        assertOnOneThread(Fork.of(Library.class, "array"), JAR);
    }

    @Test
    void aRebuiltProjectNamesNoAddedMemberOfThem() throws IOException {
        Path project = Weaving.against(List.of(JAR), COMPILED.root(), FormatOneIT::isUpgraded, folder);

        assertThat(ownersOfAddedMembers(project)).isNotEmpty().noneMatch(name -> name.startsWith("models/stored/"));
        assertOnOneThread(EXTENSION, project, JAR);
        assertOnOneThread(EXTENSION, JAR, project);
        StoredIT.assertTracked(Oracle.of(EXTENSION)
                .assertSame(EXTENSION.classPathFirst(project, JAR).parallel(2).option("stress", 1))
                .stats());
    }

    @Test
    void areWovenAgainAsALibrary() throws IOException {
        Path project = Weaving.of(COMPILED.root(), FormatOneIT::isUpgraded, folder, JAR);
        Fork fork = EXTENSION.classPathFirst(project, JAR).option("workers", 2).option("stress", 1);

        assertThat(new ClassFiles(project).imprint(NODE).format()).isEqualTo(Imprint.FORMAT);
        StoredIT.assertTracked(Oracle.of(EXTENSION).assertSame(fork).stats());
    }

    @Test
    void cannotStandInForThePresentFormat() throws IOException {
        Path project = Weaving.of(COMPILED.root(), FormatOneIT::isUpgraded, folder, JAR);

        assertRefused(EXTENSION.classPathFirst(JAR, project), "format-1.jar", "needs it in format 2", "rebuild");
    }

    @Test
    void useADependencyThatWasRebuilt() throws IOException {
        Set<String> dependency = Set.of(NODE, "models/stored/Edges$Cache");

        assertOnOneThread(HEIRS, Weaving.against(List.of(JAR), COMPILED.root(), dependency::contains, folder), JAR);
    }

    @Test
    void useADependencyThatWasChangedAndRebuilt() throws IOException {
        assertOnOneThread(HEIRS, rebuiltNode(StaleClassesIT.withField(COMPILED.file(NODE))), JAR);
    }

    @Test
    void refuseADependencyThatLostItsBarriers() throws IOException {
        ClassNode node = parse(COMPILED.read(NODE));
        node.fields.clear();
        node.methods.clear();
        var writer = new ClassWriter(0);
        node.accept(writer);

        assertRefused(HEIRS.classPathFirst(rebuiltNode(writer.toByteArray()), JAR), "is stale", "Edges$Node");
    }

    private static boolean isUpgraded(String name) {
        return name.startsWith("models/upgraded/");
    }

    private Path rebuiltNode(byte[] compiled) throws IOException {
        write(folder, NODE, compiled);
        return Weaving.against(List.of(JAR), folder, name -> true, folder);
    }

    private static void write(Path root, String name, byte[] bytes) throws IOException {
        Path file = new ClassFiles(root).file(name);
        Files.createDirectories(file.getParent());
        Files.write(file, bytes);
    }

    private static ClassNode parse(byte[] bytes) {
        var node = new ClassNode();
        new ClassReader(bytes).accept(node, 0);
        return node;
    }

    private static List<String> ownersOfAddedMembers(Path root) throws IOException {
        var files = new ClassFiles(root);
        var owners = new ArrayList<String>();
        for (String name : files.names()) {
            for (var method : parse(files.read(name)).methods) {
                for (var instruction : method.instructions) {
                    if (instruction instanceof MethodInsnNode call && call.name.contains("weft$")) {
                        owners.add(call.owner);
                    } else if (instruction instanceof FieldInsnNode field && field.name.contains("weft$")) {
                        owners.add(field.owner);
                    }
                }
            }
        }
        return owners;
    }

    private static void assertOnOneThread(Fork model, Path... stored) {
        Fork fork = model.classPathFirst(stored)
                .option("engine", "parallel")
                .option("workers", 2)
                .option("stress", 1);
        assertToldToRebuild(Oracle.of(model).assertSame(fork));
    }

    private static void assertToldToRebuild(Outcome outcome) {
        assertThat(outcome.stats().text("engine")).isEqualTo("sequential");
        assertThat(outcome.stats().undoneEvents()).isZero();
        assertThat(outcome.stderr().lines()).singleElement().asString().contains("sequential", "format 1", "rebuild");
    }

    private static void assertRefused(Fork fork, String... words) {
        Outcome outcome = fork.run();
        assertThat(outcome.exitCode()).isNotZero();
        assertThat(outcome.stdout()).isEmpty();
        assertThat(outcome.stderr()).contains(words);
    }
}
