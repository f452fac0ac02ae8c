package dev.weft.internal.cli;

import dev.weft.internal.options.Options;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Map;
import java.util.concurrent.Callable;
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
final class RunCommand implements Callable<Integer> {
    /** A process that signal N ends has this exit code plus N. */
    private static final int SIGNALLED = 128;

    @Mixin
    private final OptionFlags flags = new OptionFlags();

    @Mixin
    private final ModelFlags model = new ModelFlags();

    @Option(names = "--unwoven", description = "Runs without the agent, on the sequential engine.")
    private boolean unwoven;

    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Map<String, String> settings = flags.settings(model.jvmFlags());
        Options options = OptionFlags.validate(settings);
        if (unwoven && options.engine() == Options.Engine.PARALLEL) {
            throw new Refusal("--engine parallel needs the agent, which --unwoven leaves out");
        }
        Launcher launcher = model.launcher(Installation.find());
        PrintWriter err = spec.commandLine().getErr();
        try (Supervisor supervisor = new Supervisor();
                StatsWatch stats = new StatsWatch(options.stats())) {
            settings.put("stats", stats.file().toString());
            ProcessBuilder jvm = unwoven ? launcher.unwoven(settings) : launcher.woven(settings);
            int exitCode = supervisor.run(jvm.inheritIO());
            stats.read().ifPresent(summary -> summary.lines().forEach(err::println));
            if (exitCode > SIGNALLED) {
                err.println("weft: the model's JVM ended with exit code " + exitCode);
            }
            return exitCode;
        }
    }
}
