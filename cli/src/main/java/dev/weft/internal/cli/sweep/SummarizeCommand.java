package dev.weft.internal.cli.sweep;

import dev.weft.internal.cli.chart.StudyPage;
import dev.weft.internal.cli.launch.ClassPath;
import dev.weft.internal.cli.launch.LaunchSpec;
import dev.weft.internal.cli.launch.OptionFlags;
import dev.weft.internal.cli.launch.UsageException;
import dev.weft.internal.cli.replicate.ReplicationCollector;
import dev.weft.internal.cli.replicate.ResultsDestination;
import dev.weft.internal.cli.table.ResultLines;
import dev.weft.internal.cli.table.StudyEstimates;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "summarize",
        description = "Merges the results files of a sweep's shards or of replications, and prints their estimates.",
        customSynopsis = "weft summarize [options] FILE...",
        sortOptions = false)
public final class SummarizeCommand implements Callable<Integer> {
    @Option(names = "--results", paramLabel = "FILE", description = "A new file for the merged rows.")
    private @Nullable String results;

    @Option(names = "--report", paramLabel = "FILE", description = "Writes an HTML page that draws the results.")
    private @Nullable String report;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "Written by weft sweep or weft run.")
    private List<String> files = new ArrayList<>();

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        Consumer<String> remarks = remark -> spec.commandLine().getErr().println("weft: " + remark);
        Map<String, String> settings = report == null ? Map.of() : Map.of("report", report);
        Path page = OptionFlags.validate(settings).report();
        Path csv = results == null ? null : ClassPath.path(results);
        LaunchSpec.checkOutputs(settings, csv, false);
        List<Path> parts = files.stream().map(ClassPath::path).toList();
        MergedRows merged = MergedRows.merge(parts, remarks);
        if (merged.rows().isEmpty()) {
            throw new UsageException("there are no rows in " + String.join(", ", files));
        }
        for (Path part : parts) {
            if (page != null && Files.exists(page) && Files.isSameFile(page, part)) {
                throw new UsageException("--report names " + part + ", which is to be read");
            }
        }
        if (csv != null) {
            ResultsDestination.store(csv, merged.identity(), merged.rows());
        }
        StudyEstimates estimates = new StudyEstimates(merged.rows());
        out.println(estimates.extent());
        ResultLines.estimates(estimates).forEach(out::println);
        out.flush();
        List<String> cautions = new ArrayList<>(estimates.gaps());
        cautions.addAll(estimates.cautions());
        cautions.forEach(remarks);
        return page == null || new StudyPage(merged.identity(), estimates, cautions).save(page, remarks)
                ? ExitCode.OK
                : ReplicationCollector.INCOMPLETE;
    }
}
