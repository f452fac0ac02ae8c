package dev.weft.benchmarks;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.weft.benchmarks.micro.ShapeBenchmark;
import dev.weft.benchmarks.shapes.Shape;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What each shape of code costs in a speculative event, beside its plain form. */
record ShapeTable(Table table, double scale) {
    private static final List<String> HEADS =
            List.of("shape", "one operation", "plain ns, median (range)", "woven ns, median (range)", "woven / plain");

    void print() {
        for (Shape shape : Shape.values()) {
            Spread plain = measure(shape);
            Spread woven = measureWoven(shape);
            String ratio = Table.number("%.2f", woven.median() / plain.median());
            table.row(HEADS, List.of(shape.label, shape.operation, plain.text(), woven.text(), ratio));
        }
    }

    private Spread measureWoven(Shape shape) {
        try {
            Path stats = Files.createTempFile("weft-stats", ".json");
            try {
                Spread nanos = measure(
                        shape,
                        Jvm.agentFlag() + "=include=" + Shape.class.getPackageName() + ".*",
                        "-Dweft.engine=parallel",
                        "-Dweft.workers=1",
                        "-Dweft.stats=" + stats);
                requireSpeculation(
                        shape, JsonParser.parseString(Files.readString(stats)).getAsJsonObject());
                return nanos;
            } finally {
                Files.delete(stats);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure.getMessage(), failure);
        }
    }

    /** An event that runs alone passes no barriers, and would flatter the figure. */
    private static void requireSpeculation(Shape shape, JsonObject stats) {
        boolean speculated = stats.get("engine").getAsString().equals("parallel")
                && stats.getAsJsonArray("slowPaths").isEmpty();
        if (!speculated) {
            throw new IllegalStateException(
                    "not all events of the shape " + shape.label + " were speculative: " + stats);
        }
    }

    private Spread measure(Shape shape, String... jvmFlags) {
        return Jmh.nanos(new Jmh(scale).run(ShapeBenchmark.class, "shape", shape.name(), List.of(jvmFlags)));
    }
}
