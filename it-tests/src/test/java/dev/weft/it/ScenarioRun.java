package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import models.Scenarios;

/** The output and the stats of several small models that shared a JVM. */
record ScenarioRun(Outcome outcome, Path folder) {
    static Fork fork(Class<?> type, String... scenarios) {
        return Fork.of(
                Scenarios.class,
                Stream.concat(Stream.of(type.getName()), Stream.of(scenarios)).toArray(String[]::new));
    }

    static ScenarioRun of(Path parent, UnaryOperator<Fork> engine, Class<?> type, String... scenarios) {
        try {
            Path folder = Files.createTempDirectory(parent, "stats");
            Fork fork = engine.apply(fork(type, scenarios)).jvmFlags("-Dscenarios.stats=" + folder);
            return new ScenarioRun(fork.run().assertSuccess(), folder);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    List<String> lines(String scenario) {
        var sections = Sections.of(outcome.stdout());
        assertThat(sections).containsKey(scenario);
        return sections.get(scenario);
    }

    Stats stats(String scenario) {
        try {
            String json = Files.readString(folder.resolve(scenario + ".json"));
            return new Stats(JsonParser.parseString(json).getAsJsonObject());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
