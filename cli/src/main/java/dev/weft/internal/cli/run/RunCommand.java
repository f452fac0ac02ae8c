package dev.weft.internal.cli.run;

import dev.weft.internal.cli.cluster.ClusterFlags;
import dev.weft.internal.cli.cluster.NodeLauncher;
import dev.weft.internal.cli.launch.ClassPath;
import dev.weft.internal.cli.launch.Installation;
import dev.weft.internal.cli.launch.LaunchSpec;
import dev.weft.internal.cli.launch.ModelFlags;
import dev.weft.internal.cli.launch.OptionFlags;
import dev.weft.internal.cli.launch.ResultsWatch;
import dev.weft.internal.cli.launch.RunSummary;
import dev.weft.internal.cli.launch.StatsWatch;
import dev.weft.internal.cli.launch.Supervisor;
import dev.weft.internal.cli.launch.TemporaryFolder;
import dev.weft.internal.cli.launch.UsageException;
import dev.weft.internal.cli.replicate.ReplicationCollector;
import dev.weft.internal.cli.replicate.ReplicationOutcome;
import dev.weft.internal.cli.replicate.ResultsDestination;
import dev.weft.internal.cli.replicate.Seeds;
import dev.weft.internal.cli.replicate.Study;
import dev.weft.internal.cli.table.ResultLines;
import dev.weft.internal.cli.table.Row;
import dev.weft.internal.cli.table.StudyIdentity;
import dev.weft.internal.options.Options;
import dev.weft.internal.results.Result;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "run",
        description = "Runs a model under the agent, and sums up the run on standard error.",
        customSynopsis = "weft run [options] TARGET [ARGUMENT...]",
        sortOptions = false)
public final class RunCommand implements Callable<Integer> {
    @Mixin
    private final OptionFlags flags = new OptionFlags();

    @Mixin
    private final ModelFlags model = new ModelFlags();

    @Mixin
    private final ClusterFlags cluster = new ClusterFlags();

    @Option(names = "--unwoven", description = "Runs the classes as compiled, on the sequential engine.")
    private boolean unwoven;

    @Option(
            names = "--replications",
            paramLabel = "N",
            description = "Runs N seeds, from --seed up, and estimates the means of their results.")
    private @Nullable String replications;

    @Option(
            names = "--results",
            paramLabel = "FILE",
            description = "A new file for the results, as CSV. For replications the default is weft-results.csv.")
    private @Nullable String results;

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Map<String, String> settings = flags.settings(model.jvmFlags());
        ClusterFlags.ClusterPart part = cluster.part(System.getenv());
        if (part != null) {
            checkForCluster(settings, part);
        }
        Options options = OptionFlags.validate(settings, unwoven);
        Seeds seeds = replications == null ? null : Seeds.parse(options.seed(), "--replications", replications);
        Path csv = results == null ? null : ClassPath.path(results);
        LaunchSpec.checkOutputs(settings, csv, seeds != null);
        LaunchSpec launchSpec = new LaunchSpec(model.launcher(Installation.find()), unwoven, settings, model.words());
        try (Supervisor supervisor = new Supervisor();
                TemporaryFolder temporary = TemporaryFolder.create()) {
            NodeLauncher nodes = part == null ? null : new NodeLauncher(part, launchSpec, supervisor, temporary);
            if (nodes != null && !nodes.includeFirst()) {
                return nodes.run(new StatsWatch(temporary), new ResultsWatch(temporary.file("results")));
            } else if (seeds == null) {
                return runOnce(
                        launchSpec,
                        nodes,
                        supervisor,
                        temporary,
                        csv == null ? null : ResultsDestination.claim(csv, StudyIdentity.PLAIN));
            }
            ReplicationCollector collector = new ReplicationCollector(
                    ResultsDestination.claim(csv, StudyIdentity.PLAIN), System.out, System.err);
            new Study(launchSpec, supervisor, temporary, collector).run(seeds.runs());
            return collector.finish(seeds.toString());
        }
    }

    private void checkForCluster(Map<String, String> settings, ClusterFlags.ClusterPart part) {
        if (part.rank() > 0) {
            // Only node 0 writes them, and their folder may be on that host alone.
            settings.keySet().removeAll(LaunchSpec.OUTPUTS);
        }
        boolean sequential = OptionFlags.validate(settings).engine() == Options.Engine.SEQUENTIAL;
        if (unwoven || sequential || replications != null) {
            String clash = unwoven ? "--unwoven" : sequential ? "--engine sequential" : "--replications";
            throw new UsageException(clash + " is for one machine, and cannot go with several nodes");
        }
    }

    private int runOnce(
            LaunchSpec launchSpec,
            @Nullable NodeLauncher nodes,
            Supervisor supervisor,
            TemporaryFolder temporary,
            @Nullable ResultsDestination destination)
            throws IOException, InterruptedException {
        PrintWriter err = spec.commandLine().getErr();
        Consumer<String> warnings = warning -> err.println("weft: " + warning);
        StatsWatch stats = new StatsWatch(temporary);
        ResultsWatch watch = new ResultsWatch(temporary.file("results"));
        int exitCode = nodes != null
                ? nodes.run(stats, watch)
                : supervisor.run(launchSpec.jvm(stats, watch).inheritIO());
        Optional<RunSummary> summary = stats.read();
        summary.ifPresent(totals -> totals.lines().forEach(err::println));
        Optional<List<Result>> recorded = watch.read();
        ResultLines.values(recorded.orElse(List.of())).forEach(err::println);
        if (exitCode > Supervisor.SIGNALLED) {
            warnings.accept("the model's JVM ended with exit code " + exitCode);
        } else if (recorded.isEmpty()) {
            warnings.accept("the model gave no results: " + ResultsWatch.LOST);
        }
        if (destination == null) {
            return exitCode;
        } else if (ReplicationOutcome.refused(exitCode, summary.orElse(null))) {
            destination.release();
            return exitCode;
        }
        long seed = launchSpec.options().seed();
        Row row = exitCode == 0 ? watch.row(seed) : Row.failed(seed, "exit code " + exitCode);
        destination.add(row, warnings);
        boolean complete = destination.finish(warnings) && row.failure() == null;
        return complete || exitCode != 0 ? exitCode : ReplicationCollector.INCOMPLETE;
    }
}
