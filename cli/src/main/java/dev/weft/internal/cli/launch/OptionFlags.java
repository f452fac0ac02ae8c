package dev.weft.internal.cli.launch;

import dev.weft.internal.options.Options;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Weft's options as flags. They stay text here, so that the runtime alone decides what is valid. */
public final class OptionFlags {
    private static final String PROPERTY = "-Dweft.";

    @Option(names = "--engine", paramLabel = "NAME", description = "auto (the default), parallel or sequential.")
    private @Nullable String engine;

    @Option(names = "--workers", paramLabel = "N", description = "Worker threads. The default is one for each core.")
    private @Nullable String workers;

    @Option(names = "--seed", paramLabel = "N", description = "Seed of the model's random streams.")
    private @Nullable String seed;

    @Option(names = "--ties", paramLabel = "process|fifo", description = "The order of events of one time.")
    private @Nullable String ties;

    @Option(names = "--stress", paramLabel = "SEED", description = "Forces rollbacks at random, to test a model.")
    private @Nullable String stress;

    @Option(names = "--saving", paramLabel = "MODE", description = "State saving: auto, incremental or full.")
    private @Nullable String saving;

    @Option(names = "--interval", paramLabel = "N", description = "Events between checkpoints, or auto.")
    private @Nullable String interval;

    @Option(names = "--groups", paramLabel = "on|off", description = "Keeps processes that often meet on one worker.")
    private @Nullable String groups;

    @Option(
            names = "--cache",
            paramLabel = "on|off",
            description = "Keeps history small, and prefetches what loops scan.")
    private @Nullable String cache;

    @Option(
            names = "--approximate",
            paramLabel = "on|off",
            description = "Off keeps a model exact that asks to be approximate.")
    private @Nullable String approximate;

    @Option(
            names = "--prefetch",
            paramLabel = "MODE",
            description = "On a cluster: auto, none, clustered or scattered.")
    private @Nullable String prefetch;

    @Option(names = "--maxdepth", paramLabel = "N", description = "The longest chain of events with no delay.")
    private @Nullable String maxDepth;

    @Option(names = "--until", paramLabel = "TIME", description = "Runs no event at or after this simulated time.")
    private @Nullable String until;

    @Option(names = "--trace", paramLabel = "FILE", description = "Writes the committed events as CSV.")
    private @Nullable String trace;

    @Option(names = "--stats", paramLabel = "FILE", description = "Writes the run's totals as JSON.")
    private @Nullable String stats;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            description = "Writes an HTML page that explains the run's speed, or draws a sweep's results.")
    private @Nullable String report;

    @Option(names = "--include", paramLabel = "CLASSES", description = "Tracks only these classes, as in com.acme.*")
    private List<String> include = new ArrayList<>();

    @Option(names = "--exclude", paramLabel = "CLASSES", description = "Does not track these classes.")
    private List<String> exclude = new ArrayList<>();

    @Option(names = "--classcache", paramLabel = "FOLDER|off", description = "Keeps woven classes for the next run.")
    private @Nullable String classCache;

    /** Returns the options by key. Those given among {@code jvmFlags} count too, unless a flag overrides them. */
    public Map<String, String> settings(List<String> jvmFlags) {
        Map<String, String> settings = new LinkedHashMap<>();
        for (String flag : jvmFlags) {
            if (isOption(flag)) {
                String[] keyAndValue = flag.substring(PROPERTY.length()).split("=", 2);
                settings.put(keyAndValue[0].toLowerCase(Locale.ROOT), keyAndValue.length > 1 ? keyAndValue[1] : "");
            }
        }
        put(settings, "engine", engine);
        put(settings, "workers", workers);
        put(settings, "seed", seed);
        put(settings, "ties", ties);
        put(settings, "stress", stress);
        put(settings, "saving", saving);
        put(settings, "interval", interval);
        put(settings, "groups", groups);
        put(settings, "cache", cache);
        put(settings, "approximate", approximate);
        put(settings, "prefetch", prefetch);
        put(settings, "maxdepth", maxDepth);
        put(settings, "until", until);
        put(settings, "trace", trace);
        put(settings, "stats", stats);
        put(settings, "report", report);
        put(settings, "include", include.isEmpty() ? null : String.join(":", include));
        put(settings, "exclude", exclude.isEmpty() ? null : String.join(":", exclude));
        put(settings, "classcache", classCache);
        return settings;
    }

    /** Returns the options of the sequential run that a run with {@code settings} must match. */
    public static Map<String, String> sequential(Map<String, String> settings) {
        Map<String, String> sequential = new LinkedHashMap<>(settings);
        sequential.keySet().retainAll(List.of("seed", "ties", "maxdepth", "until", "include", "exclude", "classcache"));
        sequential.put("engine", "sequential");
        return sequential;
    }

    /** Whether a JVM flag sets one of Weft's options. */
    static boolean isOption(String jvmFlag) {
        return jvmFlag.regionMatches(true, 0, PROPERTY, 0, PROPERTY.length());
    }

    static String asJvmFlag(String key, String value) {
        return PROPERTY + key + "=" + value;
    }

    /** Refuses what the model's JVM would refuse, before it starts and in terms of flags. */
    public static Options validate(Map<String, String> settings) {
        try {
            return Options.parse(settings);
        } catch (IllegalArgumentException bad) {
            throw new UsageException(String.valueOf(bad.getMessage()).replace("' for weft.", "' for --"));
        }
    }

    /** Also refuses what an unwoven run cannot do. */
    public static Options validate(Map<String, String> settings, boolean unwoven) {
        Options options = validate(settings);
        if (unwoven && options.engine() == Options.Engine.PARALLEL) {
            throw new UsageException("--engine parallel needs the agent, which --unwoven leaves out");
        }
        return options;
    }

    private static void put(Map<String, String> settings, String key, @Nullable String value) {
        if (value != null) {
            settings.put(key, value);
        }
    }
}
