package dev.weft.internal.cli.run;

import dev.weft.internal.cli.launch.Installation;
import dev.weft.internal.cli.launch.Launcher;
import dev.weft.internal.cli.launch.ModelFlags;
import dev.weft.internal.cli.launch.OptionFlags;
import dev.weft.internal.cli.launch.Supervisor;
import dev.weft.internal.cli.launch.TemporaryFolder;
import dev.weft.internal.cli.launch.UsageException;
import dev.weft.internal.stats.SerialStep;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "estimate",
        description =
                "Runs a model once on one thread, and prints its critical path, the forecast speed-up on more cores,"
                        + " and the lines whose dependences cost most. --report draws them.",
        customSynopsis = "weft estimate [options] TARGET [ARGUMENT...]",
        sortOptions = false)
public final class EstimateCommand implements Callable<Integer> {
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
        for (String key : List.of("engine", "workers", "stress")) {
            if (settings.containsKey(key)) {
                throw new UsageException("--" + key + " cannot go with estimate, which runs the model on one thread");
            }
        }
        OptionFlags.validate(settings);
        settings.putAll(Map.of("engine", "parallel", "workers", "1"));
        Launcher launcher = model.launcher(Installation.find());
        try (Supervisor supervisor = new Supervisor();
                TemporaryFolder temporary = TemporaryFolder.create()) {
            Path answer = temporary.file("estimate");
            int exitCode = supervisor.run(launcher.with(List.of("-D" + SerialStep.ESTIMATE + "=" + answer))
                    .woven(settings)
                    .inheritIO()
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD));
            if (Files.notExists(answer)) {
                spec.commandLine()
                        .getErr()
                        .println("weft: there is no estimate, as the model ran no Simulation to an end");
                return exitCode == 0 ? 1 : exitCode;
            } else if (exitCode != 0) {
                spec.commandLine()
                        .getErr()
                        .println("weft: the model ended with exit code " + exitCode
                                + ", so this covers only what it ran");
            }
            Files.readAllLines(answer).forEach(spec.commandLine().getOut()::println);
            return exitCode;
        }
    }
}
