package dev.weft.internal.cli.launch;

import dev.weft.internal.cli.planning.Planner;
import dev.weft.internal.cli.table.RunKey;
import dev.weft.internal.options.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How {@code weft run} starts its model.
 *
 * @param settings the options, by key
 * @param modelWords the end of the command line, which names the model
 */
public record LaunchSpec(Launcher launcher, boolean unwoven, Map<String, String> settings, List<String> modelWords) {
    /** The options that name a file which a run writes. */
    public static final List<String> OUTPUTS = List.of("stats", "report", "trace", "results");

    /**
     * Refuses outputs that would be lost.
     *
     * @param csv the file of {@code --results}
     * @param manyRuns whether each run needs a file of its own
     */
    public static void checkOutputs(Map<String, String> settings, @Nullable Path csv, boolean manyRuns) {
        for (String key : OUTPUTS) {
            if (settings.containsKey(key)) {
                Path file = Path.of(settings.get(key)).toAbsolutePath().normalize();
                if (csv != null && file.equals(csv.toAbsolutePath().normalize())) {
                    throw new UsageException("--results and --" + key + " name the same file");
                } else if (manyRuns && Files.exists(file) && !Files.isRegularFile(file)) {
                    throw new UsageException(
                            "--" + key + " " + file + " is no ordinary file, and each replication needs one");
                }
            }
        }
    }

    /** The same, with JVM flags that are no part of {@link #commandLine}. */
    public LaunchSpec with(List<String> jvmFlags) {
        return new LaunchSpec(launcher.with(jvmFlags), unwoven, settings, modelWords);
    }

    public Options options() {
        return OptionFlags.validate(settings);
    }

    /** The cores that the user's options give each run, or {@link Planner#ANY}. */
    public int fixedWorkers() {
        Options options = options();
        if (unwoven || options.engine() == Options.Engine.SEQUENTIAL) {
            return 1;
        }
        boolean chosen = settings.containsKey("workers")
                || options.engine() == Options.Engine.PARALLEL
                || options.stress() != null;
        return chosen ? options.workers() : Planner.ANY;
    }

    /** One replication, which writes {@code run.json} as {@code run-seed7.json}. */
    public LaunchSpec replication(RunKey run, int workers) {
        Map<String, String> own = new LinkedHashMap<>(settings);
        own.put("seed", Long.toString(run.seed()));
        if (fixedWorkers() == Planner.ANY) {
            own.put("workers", Integer.toString(workers));
        }
        for (String key : OUTPUTS) {
            own.computeIfPresent(
                    key,
                    (same, file) -> withSuffix(Path.of(file), run.fileSuffix()).toString());
        }
        List<String> arguments = run.scenario().arguments();
        return new LaunchSpec(
                launcher.withArguments(arguments),
                unwoven,
                own,
                Stream.concat(modelWords.stream(), arguments.stream()).toList());
    }

    /** Puts {@code suffix} before the ending of a file's name. */
    public static Path withSuffix(Path file, String suffix) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
        return file.resolveSibling(name.substring(0, dot) + suffix + name.substring(dot));
    }

    public ProcessBuilder jvm(StatsWatch stats, ResultsWatch results) throws IOException {
        Map<String, String> watched = new LinkedHashMap<>(settings);
        // A model may put it in the names of its files.
        watched.putIfAbsent("seed", Long.toString(options().seed()));
        Launcher recording = launcher.with(List.of(results.jvmFlag(), stats.jvmFlag()));
        return unwoven ? recording.unwoven(watched) : recording.woven(watched);
    }

    /** The command for this run alone, quoted for a POSIX shell. */
    public String commandLine() {
        List<String> words = new ArrayList<>(List.of("weft", "run"));
        if (unwoven) {
            words.add("--unwoven");
        }
        settings.forEach((key, value) -> words.addAll(
                // The flag --results is the command's own.
                key.equals("results")
                        ? List.of("-J" + OptionFlags.asJvmFlag(key, value))
                        : List.of("--" + key, value)));
        words.addAll(modelWords);
        return words.stream().map(LaunchSpec::quoted).collect(Collectors.joining(" "));
    }

    private static String quoted(String word) {
        return word.matches("[\\w./:,@%+-][\\w./:,@%+=-]*") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
