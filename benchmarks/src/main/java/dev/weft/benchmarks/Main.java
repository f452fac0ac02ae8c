package dev.weft.benchmarks;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command behind {@code benchmarks/run}. */
@Command(name = "benchmarks/run", sortOptions = false, description = "Measures Weft and prints Markdown tables.")
public final class Main implements Callable<Integer> {
    @Option(names = "--pairs", paramLabel = "N", description = "Runs of each side of a comparison (default: 5).")
    int pairs = 5;

    @Option(
            names = "--only",
            paramLabel = "NAME",
            description = "Runs this case, or all that start with NAME- if there is none. Repeatable.")
    List<String> only = new ArrayList<>();

    @Option(names = "--list", description = "Prints the names of the cases.")
    boolean list;

    @Option(
            names = "--peer",
            paramLabel = "COMMAND",
            description = {
                "An outside PHOLD that prints 'events-per-second N'.",
                "It runs without a shell, with {processes}, {events}, {work}, {end} and {threads} filled in."
            })
    @Nullable
    String peer;

    @Option(names = "--jmh", description = "Also runs the JMH cases.")
    boolean jmh;

    @Option(names = "--scale", paramLabel = "FACTOR", description = "Multiplies the length of every run (default: 1).")
    double scale = 1;

    @Option(names = "--help", usageHelp = true, description = "Prints this help.")
    boolean help;

    public static void main(String[] args) {
        System.exit(new CommandLine(new Main())
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((failure, given) -> refuse(failure))
                .execute(args));
    }

    private static int refuse(Exception failure) {
        System.err.println("benchmarks: " + failure.getMessage());
        return 2;
    }

    @Override
    public Integer call() {
        Map<String, Consumer<String>> cases;
        try {
            cases = chooseCases();
        } catch (IllegalArgumentException bad) {
            return refuse(bad);
        }
        if (list) {
            cases.keySet().forEach(System.out::println);
            return 0;
        }
        System.out.println(
                "Java " + Runtime.version() + ", " + Runtime.getRuntime().availableProcessors() + " cores, "
                        + Model.WORKERS + " workers, " + pairs + " pairs, scale " + scale);
        int exitCode = 0;
        for (Map.Entry<String, Consumer<String>> entry : cases.entrySet()) {
            try {
                entry.getValue().accept(entry.getKey());
            } catch (IllegalStateException | UncheckedIOException failure) {
                System.err.println("benchmarks: " + entry.getKey() + " failed: " + failure.getMessage());
                exitCode = 1;
            }
        }
        return exitCode;
    }

    private Map<String, Consumer<String>> chooseCases() {
        if (pairs < 1) {
            throw new IllegalArgumentException("--pairs must be at least 1");
        }
        if (!(scale > 0 && Double.isFinite(scale))) {
            throw new IllegalArgumentException("--scale must be a finite number above 0");
        }
        Peer outside = peer == null ? null : Peer.parse(peer);
        if (outside != null) {
            // Finds a bad placeholder before anything has run.
            outside.with(PholdSize.FINE);
        }
        Table table = new Table();
        Map<String, Consumer<String>> all = new Cases(new Pairs(pairs, table), scale, outside).all();
        Map<String, Consumer<String>> micro = new Micro(table, scale).all();
        Set<String> chosen = new HashSet<>(only.isEmpty() ? all.keySet() : Set.of());
        all.putAll(micro);
        if (jmh || (list && only.isEmpty())) {
            chosen.addAll(micro.keySet());
        }
        for (String name : only) {
            List<String> matches = all.containsKey(name)
                    ? List.of(name)
                    : all.keySet().stream()
                            .filter(key -> key.startsWith(name + "-"))
                            .toList();
            if (matches.isEmpty()) {
                throw new IllegalArgumentException("no case is named '" + name + "': see --list");
            }
            chosen.addAll(matches);
        }
        all.keySet().retainAll(chosen);
        return all;
    }
}
