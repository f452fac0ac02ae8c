package dev.weft.benchmarks;

import dev.weft.benchmarks.micro.BarrierBenchmark;
import dev.weft.benchmarks.micro.Cells;
import dev.weft.benchmarks.micro.CheckpointBenchmark;
import dev.weft.benchmarks.micro.QueueBenchmark;
import dev.weft.benchmarks.micro.Workers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;

/** Runs the JMH benchmarks, each in a JVM of its own. */
record Micro(Table table, double scale) {
    private static final List<String> HEADS = List.of("microbenchmark", "code", "parameters", "ns, median (range)");

    Map<String, Consumer<String>> all() {
        Map<String, Consumer<String>> all = new LinkedHashMap<>();
        all.put("jmh-barriers", name -> {
            run(BarrierBenchmark.class, true);
            run(BarrierBenchmark.class, false);
        });
        all.put("jmh-queue", name -> run(QueueBenchmark.class, false));
        all.put("jmh-checkpoints", name -> run(CheckpointBenchmark.class, true));
        return all;
    }

    private void run(Class<?> benchmarks, boolean woven) {
        List<String> flags =
                new ArrayList<>(List.of("-Djmh.executor=CUSTOM", "-Djmh.executor.class=" + Workers.class.getName()));
        if (woven) {
            flags.add(Jvm.agentFlag() + "=include=" + Cells.class.getName());
        }
        TimeValue iteration = TimeValue.milliseconds(Math.max(1, Math.round(200 * scale)));
        Options options = new OptionsBuilder()
                .include(Pattern.quote(benchmarks.getName()))
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(1)
                .jvmArgs(flags.toArray(String[]::new))
                .warmupIterations(5)
                .warmupTime(iteration)
                .measurementIterations(5)
                .measurementTime(iteration)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build();
        try {
            for (RunResult result : new Runner(options).run()) {
                print(result, woven);
            }
        } catch (RunnerException failure) {
            throw new IllegalStateException(describe(failure), failure);
        }
    }

    /** JMH keeps what a benchmark threw among the suppressed exceptions of the cause. */
    private static String describe(RunnerException failure) {
        Throwable cause = failure.getCause();
        return failure.getMessage() + (cause == null ? "" : ": " + List.of(cause.getSuppressed()));
    }

    private void print(RunResult result, boolean woven) {
        BenchmarkParams params = result.getParams();
        Statistics nanos = result.getPrimaryResult().getStatistics();
        table.row(
                HEADS,
                List.of(
                        params.getBenchmark()
                                .substring(Cells.class.getPackageName().length() + 1),
                        woven ? "woven" : "plain",
                        String.join(
                                " ",
                                params.getParamsKeys().stream()
                                        .map(key -> key + "=" + params.getParam(key))
                                        .toList()),
                        new Spread(nanos.getPercentile(50), nanos.getMin(), nanos.getMax()).text()));
    }
}
