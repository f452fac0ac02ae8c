package dev.weft.internal.cli;

import dev.weft.internal.cli.launch.UsageException;
import dev.weft.internal.cli.run.EstimateCommand;
import dev.weft.internal.cli.run.RunCommand;
import dev.weft.internal.cli.sweep.SummarizeCommand;
import dev.weft.internal.cli.sweep.SweepCommand;
import dev.weft.internal.cli.table.BadFileException;
import dev.weft.internal.cli.verify.CompareCommand;
import dev.weft.internal.cli.verify.VerifyCommand;
import java.io.IOException;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point, which holds the subcommands and turns each mistake into one line. */
@Command(
        name = "weft",
        description = "Runs plain sequential discrete-event models in parallel, with the same result.",
        subcommands = {
            RunCommand.class,
            SweepCommand.class,
            SummarizeCommand.class,
            CompareCommand.class,
            EstimateCommand.class,
            VerifyCommand.class,
            ListCommand.class
        },
        mixinStandardHelpOptions = true,
        versionProvider = WeftCommand.Version.class,
        scope = ScopeType.INHERIT)
public final class WeftCommand {
    private WeftCommand() {}

    public static void main(String[] args) {
        System.exit(commandLine().execute(args));
    }

    static CommandLine commandLine() {
        CommandLine weft = new CommandLine(new WeftCommand())
                // Everything after TARGET is the model's, to the letter.
                .setStopAtPositional(true)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setParameterExceptionHandler((mistake, args) -> refuse(mistake.getCommandLine(), explain(mistake)))
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (failure instanceof UsageException || failure instanceof BadFileException) {
                        return refuse(command, String.valueOf(failure.getMessage()));
                    } else if (failure instanceof IOException) {
                        return refuse(command, failure.toString());
                    }
                    throw failure;
                });
        // It has no model, so its options may follow its files.
        Objects.requireNonNull(weft.getSubcommands().get("summarize")).setStopAtPositional(false);
        return weft;
    }

    private static String explain(ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        String problem = String.valueOf(mistake.getMessage());
        if (mistake instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0);
            String kind = command.getSubcommands().isEmpty() ? "argument" : "command";
            problem = "unknown " + (word.startsWith("-") ? "option" : kind) + " '" + word + "'";
            if (word.matches("-(X|D|ea|javaagent:|verbose:|-add-(opens|modules|exports)|-enable-preview).*")) {
                problem += ": a flag for the model's JVM is written -J" + word;
            }
        }
        return Character.toLowerCase(problem.charAt(0)) + problem.substring(1) + "; see "
                + command.getCommandSpec().qualifiedName() + " --help";
    }

    private static int refuse(CommandLine command, String message) {
        command.getErr().println("weft: " + message.replaceAll("\\R", " "));
        return ExitCode.USAGE;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = WeftCommand.class.getPackage().getImplementationVersion();
            return new String[] {"weft " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
