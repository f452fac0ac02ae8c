package dev.weft.internal.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsTest {
    @AfterEach
    void forgetSettings() {
        Options.setAgentArgument("");
        List.of("weft.seed", "weft.sede", "weft.skip", "weft.version").forEach(System::clearProperty);
    }

    @Test
    void defaults() {
        int cores = Runtime.getRuntime().availableProcessors();
        assertThat(Options.parse(Map.of("classcache", "OFF")))
                .isEqualTo(new Options(
                        Options.Engine.AUTO,
                        cores,
                        1,
                        Options.Ties.PROCESS,
                        null,
                        Options.Saving.AUTO,
                        Options.AUTO_INTERVAL,
                        true,
                        true,
                        true,
                        Options.Prefetch.AUTO,
                        10_000_000,
                        Double.POSITIVE_INFINITY,
                        null,
                        null,
                        null,
                        null,
                        List.of(),
                        List.of(),
                        null));
    }

    @Test
    void everyKeyReachesItsOwnField(@TempDir Path folder) {
        Path stats = folder.resolve("stats.json");
        Map<String, String> settings = new HashMap<>(Map.of(
                "engine", " Parallel ",
                "workers", "3",
                "seed", "-9223372036854775808",
                "stress", "0",
                "saving", "full",
                "interval", "20",
                "groups", "OFF",
                "stats", stats.toString(),
                "include", "a.*: b.C$D",
                "exclude", "c.*"));
        settings.put("report", folder.resolve("run.html").toString());
        settings.put("results", folder.resolve("results.csv").toString());
        settings.put("trace", folder.resolve("trace.csv").toString());
        settings.put("until", " 1.5e3");
        settings.put("ties", "FIFO");
        settings.put("cache", "off");
        settings.put("approximate", "off");
        settings.put("maxdepth", "77");
        settings.put("classcache", folder.resolve("woven").toString());
        settings.put("prefetch", "scattered");
        assertThat(settings.keySet()).containsExactlyInAnyOrderElementsOf(Options.KEYS);
        assertThat(Options.parse(settings))
                .isEqualTo(new Options(
                        Options.Engine.PARALLEL,
                        3,
                        Long.MIN_VALUE,
                        Options.Ties.FIFO,
                        0L,
                        Options.Saving.FULL,
                        20,
                        false,
                        false,
                        false,
                        Options.Prefetch.SCATTERED,
                        77,
                        1500,
                        stats,
                        folder.resolve("run.html"),
                        folder.resolve("results.csv"),
                        folder.resolve("trace.csv"),
                        List.of("a.*", "b.C$D"),
                        List.of("c.*"),
                        folder.resolve("woven")));
    }

    @Test
    void theClassCacheIsAmongTheUsersCaches() {
        String caches = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
        Path parent = caches.startsWith("/") ? Path.of(caches) : Path.of(System.getProperty("user.home"), ".cache");
        assertThat(Options.parse(Map.of()).classCache()).isEqualTo(parent.resolve("weft"));
    }

    @ParameterizedTest
    @CsvSource({"results", "trace"})
    void aCsvFileThatWeftDidNotWriteIsLeftAlone(String key, @TempDir Path folder) throws IOException {
        Path input = Files.writeString(folder.resolve("arrivals.csv"), "time,ward\n1.5,a\n");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Options.parse(Map.of(key, input.toString())))
                .withMessageContainingAll("weft." + key, "may be an input");
    }

    @Test
    void theReportCannotOverwriteTheStats() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Options.parse(Map.of("stats", "out", "report", "./out")))
                .withMessageContainingAll("weft.report", "another file");
    }

    @ParameterizedTest
    @CsvSource({
        "engine, fast",
        "engine, ''",
        "until, -1",
        "until, 7d",
        "until, NaN",
        "until, 1e999",
        "workers, 0",
        "workers, -1",
        "workers, 1025",
        "workers, 4294967297",
        "workers, 2.0",
        "seed, x",
        "seed, 9223372036854775808",
        "stress, on",
        "saving, none",
        "interval, 0",
        "interval, 1001",
        "groups, true",
        "stats, no/such/folder/stats.json",
        "stats, .",
        "report, no/such/folder/run.html",
        "stats, ''",
        "classcache, ''",
        "classcache, on",
        "classcache, pom.xml",
        "include, a/b",
        "exclude, a.[bc]"
    })
    void aBadValueIsRefusedByNameInOneLine(String key, String value) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Options.parse(Map.of(key, value)))
                .withMessageStartingWith("bad value '" + value + "' for weft." + key + ": expected ")
                .withMessageNotContaining("\n");
    }

    @Test
    void anUnknownPropertyIsRefusedByName() {
        System.setProperty("weft.sede", "1");
        assertThatIllegalArgumentException().isThrownBy(Options::current).withMessageContainingAll("weft.sede", "seed");
    }

    @Test
    void thePropertiesOfAMavenBuildAreIgnored() {
        System.setProperty("weft.skip", "true");
        System.setProperty("weft.version", "0.1.0");
        assertThat(Options.current()).isEqualTo(Options.parse(Map.of()));
    }

    @Test
    void propertiesOverrideTheAgentsArgumentAndAreReadEachTime() {
        Options.setAgentArgument("Seed=5, workers=3,");
        assertThat(Options.current().seed()).isEqualTo(5);
        System.setProperty("weft.seed", "6");
        assertThat(Options.current().seed()).isEqualTo(6);
        assertThat(Options.current().workers()).isEqualTo(3);
    }

    @Test
    void anAgentOptionNeedsAValue() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Options.setAgentArgument("seed=1,stress"))
                .withMessageContaining("'stress' has no value");
    }
}
