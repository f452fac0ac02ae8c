package dev.weft.internal.cli;

import dev.weft.samples.Sample;
import dev.weft.samples.parameters.Parameters;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "list", description = "Shows the samples, with their parameters and defaults.")
final class ListCommand implements Runnable {
    @Spec
    @SuppressWarnings("NullAway.Init")
    private CommandSpec spec;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        for (Sample sample : Sample.ALL) {
            out.println(sample.name() + ": " + sample.description());
            Parameters.describe(sample.settings()).forEach(line -> out.println("  " + line));
            out.println();
        }
        out.println("Run one with: weft run [options] NAME [parameter=value...]");
    }
}
