package dev.weft.benchmarks;

import java.util.Collection;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;

/** Runs the JMH benchmarks of a class, each in a JVM of its own. */
record Jmh(double scale) {
    Collection<RunResult> run(Class<?> benchmarks, List<String> jvmFlags) {
        return run(new OptionsBuilder(), benchmarks, jvmFlags);
    }

    /** Runs a class's one benchmark, with one value of its one parameter. */
    RunResult run(Class<?> benchmark, String parameter, String value, List<String> jvmFlags) {
        return run(new OptionsBuilder().param(parameter, value), benchmark, jvmFlags)
                .iterator()
                .next();
    }

    private Collection<RunResult> run(ChainedOptionsBuilder builder, Class<?> benchmarks, List<String> jvmFlags) {
        TimeValue iteration = TimeValue.milliseconds(Math.max(1, Math.round(200 * scale)));
        Options options = builder.include(Pattern.quote(benchmarks.getName()))
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(1)
                .jvmArgs(jvmFlags.toArray(String[]::new))
                .warmupIterations(5)
                .warmupTime(iteration)
                .measurementIterations(5)
                .measurementTime(iteration)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build();
        try {
            return new Runner(options).run();
        } catch (RunnerException failure) {
            throw new IllegalStateException(describe(failure), failure);
        }
    }

    /** Returns the time of one operation. */
    static Spread nanos(RunResult result) {
        Statistics nanos = result.getPrimaryResult().getStatistics();
        return new Spread(nanos.getPercentile(50), nanos.getMin(), nanos.getMax());
    }

    /** JMH keeps what a benchmark threw among the suppressed exceptions of the cause. */
    private static String describe(RunnerException failure) {
        Throwable cause = failure.getCause();
        return failure.getMessage() + (cause == null ? "" : ": " + List.of(cause.getSuppressed()));
    }
}
