package dev.weft.internal.cli.sweep;

import dev.weft.internal.cli.launch.ClassPath;
import dev.weft.internal.cli.launch.LaunchSpec;
import dev.weft.internal.cli.launch.UsageException;
import dev.weft.internal.cli.replicate.Seeds;
import dev.weft.internal.cli.table.Scenario;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The part of a command line that says which runs a sweep has, and where their results go. */
final class SweepFlags {
    private static final int DEFAULT_MOST_REPLICATIONS = 1000;

    @Option(
            names = "--vary",
            paramLabel = "NAME=A,B,C",
            parameterConsumer = VaryWords.class,
            description = "Passes NAME=A, NAME=B... to the model. Several give every combination.")
    private List<String> vary = new ArrayList<>();

    @Option(
            names = "--scenarios",
            paramLabel = "FILE",
            description = "A CSV file with a column for each parameter, and a row for each scenario.")
    private List<String> scenarioFiles = new ArrayList<>();

    @Option(
            names = "--replications",
            paramLabel = "N",
            description = "Runs each scenario with N seeds, from --seed up. The default is 10.")
    private String replications = "10";

    @Option(
            names = "--precision",
            paramLabel = "RESULT=WIDTH",
            description = "Adds seeds until the result's mean is known to within WIDTH, as in 0.5 or 2%%.")
    private List<String> precisions = new ArrayList<>();

    @Option(
            names = "--max-replications",
            paramLabel = "N",
            description = "The most seeds that --precision leads to. The default is 1000.")
    private @Nullable String mostReplications;

    @Option(
            names = "--results",
            paramLabel = "FILE",
            description = "A new file for the results, as CSV. The default is weft-results.csv.")
    private @Nullable String results;

    @Option(names = "--resume", description = "Keeps the rows of the --results file, and runs what it lacks.")
    private boolean resume;

    @Option(
            names = "--shard",
            paramLabel = "I/N|auto",
            description = "Runs part I of N, or under mpirun or srun that of its rank.")
    private @Nullable String shard;

    /** Lets one {@code --vary} take several parameters. No target has the form NAME=VALUE, unless it is a jar. */
    static final class VaryWords implements IParameterConsumer {
        @Override
        @SuppressWarnings("JdkObsolete")
        public void consumeParameters(Stack<String> words, ArgSpec flag, CommandSpec command) {
            if (words.isEmpty()) {
                throw new ParameterException(command.commandLine(), "Missing NAME=A,B,C after --vary");
            }
            List<String> values = flag.getValue();
            do {
                values.add(words.pop());
            } while (!words.isEmpty() && words.peek().matches("(?i)[^-=][^=]*=.*(?<!\\.jar)"));
        }
    }

    List<Scenario> scenarios(List<String> fixedArguments) throws IOException {
        List<Factor> factors = new ArrayList<>();
        for (String file : scenarioFiles) {
            factors.add(ScenarioFile.read(ClassPath.path(file)));
        }
        vary.forEach(text -> factors.add(Factor.parse(text)));
        return Factor.cross(factors, fixedArguments);
    }

    Seeds seeds(long first, int scenarios) {
        Seeds seeds = Seeds.parse(first, "--replications", replications);
        if ((long) seeds.count() * scenarios > Seeds.MOST) {
            throw new UsageException(
                    scenarios + " scenarios with " + seeds.count() + " seeds each pass the limit of 1,000,000 runs");
        }
        return seeds;
    }

    List<Precision> precisions() {
        if (!precisions.isEmpty() && shard != null) {
            throw new UsageException("--precision needs all the rows, and cannot go with --shard");
        }
        return precisions.stream().map(Precision::parse).toList();
    }

    int mostReplications(Seeds least, int scenarios) {
        if (precisions.isEmpty()) {
            if (mostReplications != null) {
                throw new UsageException("--max-replications is a limit for --precision, which is not given");
            }
            return least.count();
        }
        String text = Objects.requireNonNullElse(
                mostReplications, Integer.toString(Math.max(DEFAULT_MOST_REPLICATIONS, least.count())));
        int most = Seeds.parse(least.first(), "--max-replications", text).count();
        if (most < least.count()) {
            throw new UsageException("--max-replications " + most + " is less than --replications " + least.count());
        }
        return Math.min(most, Seeds.MOST / scenarios);
    }

    Shard shard() {
        return shard == null ? Shard.WHOLE : Shard.parse(shard, System.getenv());
    }

    /** Null for a new file of a free name. */
    @Nullable
    Path results(Shard part) {
        if (results == null) {
            if (resume) {
                throw new UsageException("--resume needs the file to go on with, as --results FILE");
            }
            return null;
        }
        Path file = ClassPath.path(results);
        return part.automatic() ? LaunchSpec.withSuffix(file, "-shard" + part.number()) : file;
    }

    boolean resume() {
        return resume;
    }
}
