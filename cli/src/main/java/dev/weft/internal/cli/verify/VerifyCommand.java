package dev.weft.internal.cli.verify;

import dev.weft.internal.cli.launch.Installation;
import dev.weft.internal.cli.launch.Launcher;
import dev.weft.internal.cli.launch.ModelFlags;
import dev.weft.internal.cli.launch.OptionFlags;
import dev.weft.internal.cli.launch.StatsWatch;
import dev.weft.internal.cli.launch.Supervisor;
import dev.weft.internal.cli.launch.TemporaryFolder;
import dev.weft.internal.cli.launch.UsageException;
import dev.weft.internal.options.Options;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "verify",
        description = "Runs a model twice in sequence and once in parallel under stress, and names the first event"
                + " that differs. Exits with 3 if the model is not repeatable, and 4 if Weft changes its result.",
        customSynopsis = "weft verify [options] TARGET [ARGUMENT...]",
        sortOptions = false)
public final class VerifyCommand implements Callable<Integer> {
    private static final String DEFAULT_STRESS = "1";

    @Mixin
    private final OptionFlags flags = new OptionFlags();

    @Mixin
    private final ModelFlags model = new ModelFlags();

    @Option(names = "--ignore", paramLabel = "FIELD", description = "A field not to compare, as in com.acme.Bank.began")
    private List<String> ignored = new ArrayList<>();

    @Option(
            names = "--ignore-lines",
            paramLabel = "REGEX",
            description = "Leaves out the lines of output that contain a match.")
    private List<String> ignoredLines = new ArrayList<>();

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Map<String, String> settings = flags.settings(model.jvmFlags());
        Options options = OptionFlags.validate(settings);
        if (options.engine() == Options.Engine.SEQUENTIAL) {
            throw new UsageException("--engine sequential leaves nothing to verify");
        }
        settings.putIfAbsent("seed", Long.toString(options.seed()));
        LineFilter filter = LineFilter.of(ignoredLines);
        Launcher launcher = model.launcher(Installation.find());
        Map<String, String> sequential = OptionFlags.sequential(settings);
        try (Supervisor supervisor = new Supervisor();
                TemporaryFolder temporary = TemporaryFolder.create()) {
            StatsWatch stats = new StatsWatch(temporary);
            TraceRunner traceRunner = new TraceRunner(launcher, supervisor, temporary, filter);
            settings.put("engine", "parallel");
            settings.putIfAbsent("workers", Integer.toString(Math.max(2, options.workers())));
            settings.putIfAbsent("approximate", "off");
            settings.putIfAbsent("stress", DEFAULT_STRESS);
            String name = "parallel, with --workers " + settings.get("workers") + " --stress " + settings.get("stress");
            return new Verification(
                            traceRunner,
                            new Comparison(ignored),
                            sequential,
                            spec.commandLine().getOut())
                    .run(new Variant(name, true, settings, List.of(stats.jvmFlag())), stats);
        }
    }
}
