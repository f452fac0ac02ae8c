package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dev.weft.it.generator.Model;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import models.generated.Batch;

/** Compiles generated models together, and runs them all in one unwoven JVM and in one woven JVM. */
final class ModelBatch {
    private static final Path FOLDERS = Project.ROOT.resolve("it-tests/target/generated-models");

    /** The first row of the command's summary, which follows the last model. */
    private static final String SUMMARY = "  engine  ";

    private final List<Model> models;
    private final Path folder;

    ModelBatch(List<Model> models) throws IOException {
        this.models = models;
        folder = Files.createTempDirectory(Files.createDirectories(FOLDERS), "batch");
    }

    /** Returns the total of each numeric stats key. A failure leaves the folder, with sources and both outputs. */
    Map<String, Double> assertSameAsUnwoven() throws IOException {
        compile(SourceCompiler.JAVAC);
        return compare(Fork::woven);
    }

    /** The same, on a cluster. */
    Map<String, Double> assertSameOnNodes(int nodes, SourceCompiler compiler) throws IOException {
        compile(compiler);
        return compare(fork -> fork.onNodes(nodes).deadline(Duration.ofSeconds(120 + 5L * models.size())));
    }

    /** The same, woven beforehand and with no agent. */
    Map<String, Double> assertSameWhenStored() throws IOException {
        compile(SourceCompiler.JAVAC);
        Path woven = Weaving.ofModels("generated/", folder.resolve("stored"), folder);
        return compare(fork -> fork.classPathFirst(woven));
    }

    private Map<String, Double> compare(UnaryOperator<Fork> weaving) throws IOException {
        Path list = folder.resolve("models.txt");
        Files.write(
                list,
                models.stream()
                        .map(model -> model.name() + " " + model.options())
                        .toList());
        Map<String, List<String>> expected;
        Map<String, List<String>> actual;
        // With the quick compiler alone the code cache has 48 MB, which 500 woven models can fill.
        Fork roomy = fork(list, "woven").jvmFlags("-XX:ReservedCodeCacheSize=240m");
        try (Child unwoven = fork(list, "unwoven").jvmFlags("-XX:+UseSerialGC").start();
                Child woven = weaving.apply(roomy).start()) {
            expected = outputs(unwoven.await().assertSuccess());
            actual = outputs(woven.await().assertSuccess());
        }
        List<String> faults = new ArrayList<>();
        for (Model model : models) {
            assertThat(expected.get(model.name()))
                    .as("unwoven, %s in %s", model, folder)
                    .contains("finished");
            if (!expected.get(model.name()).equals(actual.get(model.name()))) {
                faults.add(describe(model, expected.get(model.name()), actual.get(model.name())));
            }
        }
        if (!faults.isEmpty()) {
            throw new AssertionError(faults.size() + " of " + models.size()
                    + " models differ; -Dweft.it.model=SEED runs one again\n" + String.join("\n", faults));
        }
        Map<String, Double> totals = totals();
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder()).forEach(Child::delete);
        }
        return totals;
    }

    private void compile(SourceCompiler compiler) throws IOException {
        String classPath =
                Project.AGENT_JAR + File.pathSeparator + Project.ROOT.resolve("it-tests/target/test-classes");
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-cp", classPath, "-d", folder.toString()));
        arguments.addAll(List.of("--release", "17", "-nowarn"));
        for (Model model : models) {
            arguments.add(Files.writeString(source(model), model.source()).toString());
        }
        compiler.run(arguments.toArray(String[]::new));
    }

    private Path source(Model model) {
        return folder.resolve(model.name() + ".java");
    }

    /** New classes keep undoing the optimising compiler's work, which would take most of the time. */
    private Fork fork(Path list, String mode) {
        return Fork.of(Batch.class, list.toString(), mode)
                .classPath(folder)
                .unoptimised()
                .deadline(Duration.ofSeconds(60 + models.size()));
    }

    /** Each model's standard output, and then what it wrote to standard error. */
    private static Map<String, List<String>> outputs(Outcome outcome) {
        Map<String, List<String>> outputs = new HashMap<>(Sections.of(outcome.stdout()));
        Sections.of(outcome.stderr())
                .forEach((name, lines) -> lines.stream()
                        .takeWhile(line -> !line.startsWith(SUMMARY))
                        .filter(line -> !line.startsWith("weft: "))
                        .forEach(outputs.get(name)::add));
        return outputs;
    }

    private String describe(Model model, List<String> expected, List<String> actual) throws IOException {
        Files.write(folder.resolve(model.name() + ".unwoven.txt"), expected);
        Files.write(folder.resolve(model.name() + ".woven.txt"), actual);
        int line = 0;
        while (line < expected.size()
                && line < actual.size()
                && expected.get(line).equals(actual.get(line))) {
            line++;
        }
        return "%s, line %d%n  source:  %s%n  unwoven: %s%n  woven:   %s"
                .formatted(model, line + 1, source(model), lineOf(expected, line), lineOf(actual, line));
    }

    private static String lineOf(List<String> lines, int index) {
        return index < lines.size() ? lines.get(index) : "(nothing)";
    }

    private Map<String, Double> totals() throws IOException {
        Map<String, Double> totals = new TreeMap<>();
        for (Model model : models) {
            String json = Files.readString(folder.resolve(model.name() + ".json"));
            JsonParser.parseString(json).getAsJsonObject().asMap().forEach((key, value) -> {
                if (value.isJsonPrimitive() && value.getAsJsonPrimitive().isNumber()) {
                    totals.merge(key, value.getAsDouble(), Double::sum);
                }
            });
        }
        return totals;
    }
}
