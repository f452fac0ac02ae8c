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
import java.util.function.Consumer;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;

/** The JMH cases. */
record Micro(Table table, double scale) {
    private static final List<String> HEADS = List.of("microbenchmark", "code", "parameters", "ns, median (range)");

    Map<String, Consumer<String>> all() {
        Map<String, Consumer<String>> all = new LinkedHashMap<>();
        all.put("jmh-shapes", name -> new ShapeTable(table, scale).print());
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
        for (RunResult result : new Jmh(scale).run(benchmarks, flags)) {
            print(result, woven);
        }
    }

    private void print(RunResult result, boolean woven) {
        BenchmarkParams params = result.getParams();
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
                        Jmh.nanos(result).text()));
    }
}
