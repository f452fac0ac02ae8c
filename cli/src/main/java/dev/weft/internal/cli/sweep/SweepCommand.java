package dev.weft.internal.cli.sweep;

import dev.weft.internal.cli.chart.StudyPage;
import dev.weft.internal.cli.launch.Installation;
import dev.weft.internal.cli.launch.LaunchSpec;
import dev.weft.internal.cli.launch.ModelFlags;
import dev.weft.internal.cli.launch.OptionFlags;
import dev.weft.internal.cli.launch.RunSummary;
import dev.weft.internal.cli.launch.Supervisor;
import dev.weft.internal.cli.launch.TemporaryFolder;
import dev.weft.internal.cli.launch.UsageException;
import dev.weft.internal.cli.replicate.ReplicationCollector;
import dev.weft.internal.cli.replicate.ResultsDestination;
import dev.weft.internal.cli.replicate.Seeds;
import dev.weft.internal.cli.replicate.Study;
import dev.weft.internal.cli.table.Scenario;
import dev.weft.internal.cli.table.StudyEstimates;
import dev.weft.internal.cli.table.StudyIdentity;
import dev.weft.internal.options.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "sweep",
        description = "Runs each scenario with the same seeds, and compares their results with those of the first.",
        customSynopsis = "weft sweep --vary NAME=A,B,C... [options] TARGET [ARGUMENT...]",
        sortOptions = false)
public final class SweepCommand implements Callable<Integer> {
    @Mixin
    private final SweepFlags plan = new SweepFlags();

    @Mixin
    private final OptionFlags flags = new OptionFlags();

    @Mixin
    private final ModelFlags model = new ModelFlags();

    @Option(names = "--unwoven", description = "Runs the classes as compiled, on the sequential engine.")
    private boolean unwoven;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Map<String, String> settings = flags.settings(model.jvmFlags());
        Options options = OptionFlags.validate(settings, unwoven);
        List<Scenario> scenarios = plan.scenarios(model.arguments());
        Seeds seeds = plan.seeds(options.seed(), scenarios.size());
        List<Precision> precisions = plan.precisions();
        int most = plan.mostReplications(seeds, scenarios.size());
        Shard shard = plan.shard();
        Path csv = plan.results(shard);
        LaunchSpec.checkOutputs(settings, csv, true);
        // The page is the study's, and no single run's.
        if (settings.remove("report") != null && shard.count() > 1) {
            throw new UsageException("--report needs all the rows: give it to weft summarize, and not to a shard");
        }
        LaunchSpec launchSpec = new LaunchSpec(model.launcher(Installation.find()), unwoven, settings, model.words());
        StudyIdentity identity = new StudyIdentity(scenarios.get(0).parameters(), ModelFingerprint.of(launchSpec));
        // The supervisor is closed last: after a signal the JVM lives only until then.
        Supervisor supervisor = new Supervisor();
        try (supervisor;
                TemporaryFolder temporary = TemporaryFolder.create()) {
            ResultsLock lock = new ResultsLock(csv);
            try (lock) {
                ResultsDestination destination = open(csv, identity, scenarios);
                ReplicationCollector collector = new ReplicationCollector(destination, System.out, System.err);
                Study study = new Study(launchSpec, supervisor, temporary, collector);
                Sweep sweep = new Sweep(scenarios, shard, study, collector, destination);
                List<String> missed = sweep.run(seeds, precisions, most);
                int exitCode = collector.finish(new Seeds(seeds.first(), sweep.replications()) + " of "
                        + RunSummary.count(scenarios.size(), "scenario")
                        + (shard.count() > 1 ? ", shard " + shard.number() + " of " + shard.count() : ""));
                if (exitCode == ExitCode.USAGE) {
                    return exitCode;
                }
                missed.forEach(line -> System.err.println("weft: " + line));
                StudyEstimates estimates = new StudyEstimates(destination.rows());
                boolean drawn =
                        options.report() == null || draw(options.report(), identity, estimates, missed, collector);
                return drawn && missed.isEmpty() ? exitCode : ReplicationCollector.INCOMPLETE;
            }
        }
    }

    /** A file that is not there yet is resumed as an empty one, so that one command serves a job that may be started again. */
    private ResultsDestination open(@Nullable Path csv, StudyIdentity identity, List<Scenario> scenarios)
            throws IOException {
        if (csv == null || !plan.resume() || !Files.isRegularFile(csv) || Files.size(csv) == 0) {
            return ResultsDestination.claim(csv, identity);
        }
        return ResultsDestination.resume(
                csv,
                identity,
                MergedRows.resume(csv, identity, scenarios, remark -> System.err.println("weft: " + remark)));
    }

    private static boolean draw(
            Path page,
            StudyIdentity identity,
            StudyEstimates estimates,
            List<String> missed,
            ReplicationCollector collector) {
        List<String> cautions = new ArrayList<>(collector.cautions(estimates));
        cautions.addAll(missed);
        cautions.addAll(estimates.gaps());
        return new StudyPage(identity, estimates, cautions).save(page, remark -> System.err.println("weft: " + remark));
    }
}
