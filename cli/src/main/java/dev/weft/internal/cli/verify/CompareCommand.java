package dev.weft.internal.cli.verify;

import dev.weft.internal.cli.launch.Installation;
import dev.weft.internal.cli.launch.Launcher;
import dev.weft.internal.cli.launch.ModelFlags;
import dev.weft.internal.cli.launch.OptionFlags;
import dev.weft.internal.cli.launch.StatsWatch;
import dev.weft.internal.cli.launch.Supervisor;
import dev.weft.internal.cli.launch.TemporaryFolder;
import dev.weft.internal.options.Options;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "compare",
        description = "Runs a model unwoven and then woven, checks that the output agrees, and prints both times and"
                + " their ratio. Exits with 4 if the runs differ.",
        customSynopsis = "weft compare [options] TARGET [ARGUMENT...]",
        sortOptions = false)
public final class CompareCommand implements Callable<Integer> {
    @Mixin
    private final OptionFlags flags = new OptionFlags();

    @Mixin
    private final ModelFlags model = new ModelFlags();

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Map<String, String> settings = flags.settings(model.jvmFlags());
        Options options = OptionFlags.validate(settings);
        settings.putIfAbsent("seed", Long.toString(options.seed()));
        Launcher launcher = model.launcher(Installation.find());
        try (Supervisor supervisor = new Supervisor();
                TemporaryFolder temporary = TemporaryFolder.create()) {
            // Both runs write stats, so that both pay for it.
            StatsWatch unwovenStats = new StatsWatch(temporary.subfolder());
            Map<String, String> sequential = OptionFlags.sequential(settings);
            StatsWatch wovenStats = new StatsWatch(temporary);
            settings.putIfAbsent("approximate", "off");
            return new SpeedComparison(
                            new TraceRunner(launcher, supervisor, temporary, LineFilter.of(List.of())),
                            spec.commandLine().getOut())
                    .run(
                            new Variant("unwoven", false, sequential, List.of(unwovenStats.jvmFlag())),
                            unwovenStats,
                            new Variant("woven", true, settings, List.of(wovenStats.jvmFlag())),
                            wovenStats);
        }
    }
}
