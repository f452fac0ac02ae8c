package dev.weft.internal.options;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The settings of one simulation.
 *
 * @param stress the seed of forced rollbacks, or null when off
 * @param interval the events between checkpoints, or {@link #AUTO_INTERVAL}
 * @param cache whether workers keep their history small enough for the cache, and prefetch what loops scan
 * @param approximate whether a model may ask for approximated rollbacks and de-routing
 * @param maxDepth how many events in a row may each schedule the next with no delay
 * @param until the time at which every run stops; infinite if there is none
 * @param stats the file for the run's totals, or null
 * @param report the file for the page that explains the run, or null
 * @param results the file for what the model gives to {@code Results.record}, or null
 * @param trace the file for the committed events, or null
 * @param include patterns of the classes to track; empty means all
 * @param exclude patterns of classes not to track
 * @param classCache the folder where the agent keeps woven classes, or null for none
 */
public record Options(
        Engine engine,
        int workers,
        long seed,
        Ties ties,
        @Nullable Long stress,
        Saving saving,
        int interval,
        boolean groups,
        boolean cache,
        boolean approximate,
        Prefetch prefetch,
        int maxDepth,
        double until,
        @Nullable Path stats,
        @Nullable Path report,
        @Nullable Path results,
        @Nullable Path trace,
        List<String> include,
        List<String> exclude,
        @Nullable Path classCache) {
    /** Every key, in the order of the manual. */
    public static final List<String> KEYS = List.of(
            "engine",
            "workers",
            "seed",
            "ties",
            "stress",
            "saving",
            "interval",
            "groups",
            "cache",
            "approximate",
            "prefetch",
            "maxdepth",
            "until",
            "stats",
            "report",
            "results",
            "trace",
            "include",
            "exclude",
            "classcache");

    /** A system property that names a further file for the totals, from which the command makes its summary. */
    public static final String SUMMARY_PROPERTY = "dev.weft.summary";

    public static final int AUTO_INTERVAL = 0;

    private static final int MAX_INTERVAL = 1000;

    private static final int MAX_WORKERS = 1024;
    private static final int MAX_DEPTH = 2_000_000_000;
    private static final String DEFAULT_MAX_DEPTH = "10000000";
    private static final long DEFAULT_SEED = 1;
    private static final String PREFIX = "weft.";

    /** Properties of a Maven build, which passes what its command line sets on to the JVMs that it starts. */
    private static final List<String> MAVENS = List.of("skip", "version");

    private static volatile Map<String, String> agentSettings = Map.of();

    /** The values of the {@code engine} option. */
    public enum Engine {
        AUTO,
        PARALLEL,
        SEQUENTIAL
    }

    /** The values of the {@code ties} option. */
    public enum Ties {
        PROCESS,
        FIFO
    }

    /** The values of the {@code saving} option. */
    public enum Saving {
        AUTO,
        INCREMENTAL,
        FULL
    }

    /** The values of the {@code prefetch} option. */
    public enum Prefetch {
        AUTO,
        NONE,
        CLUSTERED,
        SCATTERED
    }

    private enum Switch {
        ON,
        OFF
    }

    /** Returns the options of the agent's argument, overridden by system properties. */
    public static Options current() {
        return current(Map.of());
    }

    /** Like {@link #current()}, with some settings that override the rest. */
    public static Options current(Map<String, String> overrides) {
        Map<String, String> settings = settings();
        settings.putAll(overrides);
        Options options = parse(settings);
        refuseArgument("stats", options.stats);
        refuseArgument("report", options.report);
        refuseArgument("results", options.results);
        refuseArgument("trace", options.trace);
        return options;
    }

    private static void refuseArgument(String key, @Nullable Path file) {
        if (file != null && OutputFiles.isNamedIn(key, file, System.getProperty("sun.java.command", ""))) {
            throw bad(key, file.toString(), "another file than one that the model is given");
        }
    }

    /** Whether the user has given an option. */
    public static boolean isSet(String key) {
        return settings().containsKey(key);
    }

    private static Map<String, String> settings() {
        Map<String, String> settings = new HashMap<>(agentSettings);
        for (String name : System.getProperties().stringPropertyNames()) {
            if (name.regionMatches(true, 0, PREFIX, 0, PREFIX.length())) {
                settings.put(name.substring(PREFIX.length()).toLowerCase(Locale.ROOT), System.getProperty(name, ""));
            }
        }
        settings.keySet().removeAll(MAVENS);
        return settings;
    }

    /** Returns these options with a checkpoint for every event, and no groups. */
    public Options onNode() {
        return new Options(
                engine,
                workers,
                seed,
                ties,
                stress,
                Saving.INCREMENTAL,
                1,
                false,
                cache,
                approximate,
                prefetch,
                maxDepth,
                until,
                stats,
                report,
                results,
                trace,
                include,
                exclude,
                classCache);
    }

    /** Returns these options with the choices that node 0 of a cluster makes for all. */
    public Options following(long theirSeed, @Nullable Long theirStress, Prefetch theirPrefetch) {
        return new Options(
                engine,
                workers,
                theirSeed,
                ties,
                theirStress,
                saving,
                interval,
                groups,
                cache,
                approximate,
                theirPrefetch,
                maxDepth,
                until,
                stats,
                report,
                results,
                trace,
                include,
                exclude,
                classCache);
    }

    /** Takes the text after {@code -javaagent:weft-agent.jar=}, which is {@code KEY=VALUE,KEY=VALUE}. */
    public static void setAgentArgument(String argument) {
        Map<String, String> settings = new HashMap<>();
        for (String setting : split(argument, ",")) {
            int equals = setting.indexOf('=');
            if (equals < 0) {
                throw new IllegalArgumentException("agent option '" + setting + "' has no value: write KEY=VALUE");
            }
            settings.put(setting.substring(0, equals).strip().toLowerCase(Locale.ROOT), setting.substring(equals + 1));
        }
        agentSettings = settings;
    }

    /**
     * Parses settings whose keys have no {@code weft.} prefix.
     *
     * @throws IllegalArgumentException with one line that names the unknown key or bad value
     */
    public static Options parse(Map<String, String> settings) {
        for (String key : settings.keySet()) {
            if (!KEYS.contains(key)) {
                throw new IllegalArgumentException(
                        "unknown option weft." + key + "; the options are " + String.join(", ", KEYS));
            }
        }
        String workers = settings.get("workers");
        String seed = settings.get("seed");
        String stress = settings.getOrDefault("stress", "off");
        String interval = settings.getOrDefault("interval", "auto");
        Map<String, Path> files = files(settings);
        return new Options(
                choice("engine", settings, Engine.values()),
                workers == null
                        ? Math.min(MAX_WORKERS, Runtime.getRuntime().availableProcessors())
                        : count("workers", workers, MAX_WORKERS, ""),
                seed == null ? DEFAULT_SEED : whole("seed", seed, "a whole number"),
                choice("ties", settings, Ties.values()),
                stress.strip().equalsIgnoreCase("off") ? null : whole("stress", stress, "a whole number or off"),
                choice("saving", settings, Saving.values()),
                interval.strip().equalsIgnoreCase("auto")
                        ? AUTO_INTERVAL
                        : count("interval", interval, MAX_INTERVAL, "auto or "),
                choice("groups", settings, Switch.values()) == Switch.ON,
                choice("cache", settings, Switch.values()) == Switch.ON,
                choice("approximate", settings, Switch.values()) == Switch.ON,
                choice("prefetch", settings, Prefetch.values()),
                count("maxdepth", settings.getOrDefault("maxdepth", DEFAULT_MAX_DEPTH), MAX_DEPTH, ""),
                until(settings.getOrDefault("until", "off")),
                files.get("stats"),
                files.get("report"),
                files.get("results"),
                files.get("trace"),
                patterns("include", settings),
                patterns("exclude", settings),
                classCache(settings.get("classcache")));
    }

    /** The first choice is the default. */
    private static <E extends Enum<E>> E choice(String key, Map<String, String> settings, E[] choices) {
        String value = settings.getOrDefault(key, choices[0].name());
        List<String> names = new ArrayList<>();
        for (E choice : choices) {
            if (choice.name().equalsIgnoreCase(value.strip())) {
                return choice;
            }
            names.add(choice.name().toLowerCase(Locale.ROOT));
        }
        String last = names.remove(names.size() - 1);
        throw bad(key, value, String.join(", ", names) + " or " + last);
    }

    private static int count(String key, String value, int most, String alternative) {
        String expected = alternative + "a whole number from 1 to " + most;
        long count = whole(key, value, expected);
        if (count < 1 || count > most) {
            throw bad(key, value, expected);
        }
        return (int) count;
    }

    private static long whole(String key, String value, String expected) {
        try {
            return Long.parseLong(value.strip());
        } catch (NumberFormatException notWhole) {
            throw bad(key, value, expected);
        }
    }

    private static double until(String value) {
        if (value.strip().equalsIgnoreCase("off")) {
            return Double.POSITIVE_INFINITY;
        }
        String expected = "a time of 0 or more, or off";
        try {
            // Double.parseDouble would take "7d", which a user may mean as days.
            double time = new BigDecimal(value.strip()).doubleValue();
            if (time < 0 || Double.isInfinite(time)) {
                throw bad("until", value, expected);
            }
            return time + 0.0;
        } catch (NumberFormatException noNumber) {
            throw bad("until", value, expected);
        }
    }

    /** Returns the files that a run writes, by key. */
    private static Map<String, Path> files(Map<String, String> settings) {
        Map<String, Path> files = new HashMap<>();
        Map<Path, String> keys = new HashMap<>();
        for (String key : List.of("stats", "report", "results", "trace")) {
            String value = settings.get(key);
            if (value != null) {
                Path file = file(key, value);
                String earlier = keys.put(file.normalize(), key);
                if (earlier != null) {
                    throw bad(key, value, "another file than the " + earlier + " file");
                }
                files.put(key, file);
            }
        }
        return files;
    }

    private static Path file(String key, String value) {
        String expected = "a file in a folder that exists";
        try {
            Path file = Path.of(value).toAbsolutePath();
            Path folder = file.getParent();
            if (folder == null || !Files.isDirectory(folder) || Files.isDirectory(file)) {
                throw bad(key, value, expected);
            } else if (OutputFiles.isUsers(key, file)) {
                throw bad(key, value, "a new file or one that Weft has written, and not one that may be an input");
            }
            return file;
        } catch (InvalidPathException invalid) {
            throw bad(key, value, expected);
        }
    }

    private static @Nullable Path classCache(@Nullable String value) {
        if (value == null) {
            return defaultClassCache();
        } else if (value.strip().equalsIgnoreCase("off")) {
            return null;
        }
        String expected = "a folder or off";
        try {
            Path folder = Path.of(value).toAbsolutePath();
            // Whoever writes "on", as for the other switches, does not mean a folder of that name.
            if (value.isBlank()
                    || value.strip().equalsIgnoreCase("on")
                    || (Files.exists(folder) && !Files.isDirectory(folder))) {
                throw bad("classcache", value, expected);
            }
            return folder;
        } catch (InvalidPathException invalid) {
            throw bad("classcache", value, expected);
        }
    }

    /** Returns null for a user with no home. */
    private static @Nullable Path defaultClassCache() {
        try {
            String caches = System.getenv("XDG_CACHE_HOME");
            Path folder = caches != null && Path.of(caches).isAbsolute()
                    ? Path.of(caches, "weft")
                    : Path.of(System.getProperty("user.home", ""), ".cache", "weft");
            return folder.isAbsolute() ? folder : null;
        } catch (InvalidPathException | SecurityException unknown) {
            return null;
        }
    }

    private static List<String> patterns(String key, Map<String, String> settings) {
        List<String> patterns = split(settings.getOrDefault(key, ""), ":;,");
        for (String pattern : patterns) {
            for (int i = 0; i < pattern.length(); i++) {
                char c = pattern.charAt(i);
                if (c != '*' && c != '.' && !Character.isJavaIdentifierPart(c)) {
                    throw bad(key, pattern, "class names with * as a wildcard, separated by ':'");
                }
            }
        }
        return patterns;
    }

    private static List<String> split(String text, String separators) {
        List<String> parts = new ArrayList<>();
        int start = 0;
        for (int i = 0; i <= text.length(); i++) {
            if (i == text.length() || separators.indexOf(text.charAt(i)) >= 0) {
                String part = text.substring(start, i).strip();
                if (!part.isEmpty()) {
                    parts.add(part);
                }
                start = i + 1;
            }
        }
        return List.copyOf(parts);
    }

    private static IllegalArgumentException bad(String key, String value, String expected) {
        return new IllegalArgumentException("bad value '" + value + "' for weft." + key + ": expected " + expected);
    }
}
