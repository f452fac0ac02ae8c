package dev.weft.internal.cli.launch;

import dev.weft.internal.cli.planning.Planner;
import dev.weft.internal.options.Options;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * How {@code weft run} starts its model.
 *
 * @param settings the options, by key
 * @param modelWords the end of the command line, which names the model
 */
public record LaunchSpec(Launcher launcher, boolean unwoven, Map<String, String> settings, List<String> modelWords) {
    /** The options that name a file which a run writes. */
    public static final List<String> OUTPUTS = List.of("stats", "report");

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
    public LaunchSpec replication(long seed, int workers) {
        Map<String, String> own = new LinkedHashMap<>(settings);
        own.put("seed", Long.toString(seed));
        if (fixedWorkers() == Planner.ANY) {
            own.put("workers", Integer.toString(workers));
        }
        for (String key : OUTPUTS) {
            own.computeIfPresent(key, (same, file) -> withSeed(Path.of(file), seed));
        }
        return new LaunchSpec(launcher, unwoven, own, modelWords);
    }

    private static String withSeed(Path file, long seed) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
        return file.resolveSibling(name.substring(0, dot) + "-seed" + seed + name.substring(dot))
                .toString();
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
        settings.forEach((key, value) -> words.addAll(List.of("--" + key, value)));
        words.addAll(modelWords);
        return words.stream().map(LaunchSpec::quoted).collect(Collectors.joining(" "));
    }

    private static String quoted(String word) {
        return word.matches("[\\w./:,@%+-][\\w./:,@%+=-]*") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
