package dev.weft.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.cli.launch.OptionFlags;
import dev.weft.internal.options.Options;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

class WeftCommandTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private final CommandLine weft =
            WeftCommand.commandLine().setOut(new PrintWriter(out)).setErr(new PrintWriter(err));
    private final CommandSpec run = weft.getSubcommands().get("run").getCommandSpec();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        walk                                | unknown command 'walk'; see weft --help
        run                                 | missing required parameter: 'TARGET'
        run --wrkers 2 pcs                  | unknown option '--wrkers'; see weft run --help
        run --workers 0 pcs                 | bad value '0' for --workers
        run --engine fast pcs               | bad value 'fast' for --engine
        run --stress pcs cells=4            | bad value 'pcs' for --stress
        run --stats no/such/run.json pcs    | bad value 'no/such/run.json' for --stats
        run --exclude a/b pcs               | bad value 'a/b' for --exclude
        run -J-Dweft.wrkers=2 pcs           | unknown option weft.wrkers
        run --unwoven --engine parallel pcs | --engine parallel needs the agent
        run --replications 0 pcs            | bad value '0' for --replications
        run --replications -2 pcs           | bad value '-2' for --replications
        run --replications 2.5 pcs          | bad value '2.5' for --replications
        run --replications 1000001 pcs      | bad value '1000001' for --replications
        run --replications 99999999999 pcs  | bad value '99999999999' for --replications
        run --replications 2 --seed 9223372036854775807 pcs | --replications 2 from --seed
        run --results a --stats ./a pcs     | --results and --stats name the same file
        run --until soon pcs                | bad value 'soon' for --until
        run --trace no/such/t.csv pcs       | bad value 'no/such/t.csv' for --trace
        run --results a --trace ./a pcs     | --results and --trace name the same file
        run --replications 2 --trace /dev/null pcs | --trace /dev/null is no ordinary file
        sweep --vary                        | missing NAME=A,B,C after --vary
        sweep --vary cells pcs              | bad value 'cells' for --vary: expected NAME=A,B,C
        sweep --vary cells=4,,9 pcs         | bad value 'cells=4,,9' for --vary: a value is empty
        sweep --vary cells=4,9,4 pcs        | bad value 'cells=4,9,4' for --vary: it has 4 twice
        sweep --vary seed=1,2 pcs           | bad value 'seed=1,2' for --vary: the seed is no parameter
        sweep --vary a=1,2 A=3 pcs          | the parameter A is varied twice
        sweep --vary cells=4,9 pcs cells=16 | the parameter cells is varied, and also fixed by cells=16
        sweep --vary a=1,2 --replications 500001 pcs | 2 scenarios with 500001 seeds each pass the limit
        sweep --scenarios none.csv pcs      | none.csv: there is no such file
        sweep --resume pcs                  | --resume needs the file
        sweep --shard 3/2 pcs               | bad value '3/2' for --shard
        sweep --shard 1/2 --report a.html pcs | --report needs all the rows
        sweep --shard 1/2 --precision a=1 pcs | --precision needs all the rows
        sweep --precision 5% pcs            | bad value '5%' for --precision
        sweep --precision wait=0 pcs        | bad value 'wait=0' for --precision
        sweep --precision a=1 --max-replications 9 pcs | --max-replications 9 is less than --replications 10
        sweep --max-replications 20 pcs     | --max-replications is a limit for --precision
        sweep --nodes 2 pcs                 | unknown option '--nodes'
        summarize                           | missing required parameter: 'FILE'
        summarize pom.xml                   | pom.xml: this is no results file
        compare                             | missing required parameter: 'TARGET'
        compare --workers 0 pcs             | bad value '0' for --workers
        compare --unwoven pcs               | unknown option '--unwoven'; see weft compare --help
        """)
    void refusesInOneLine(String commandLine, String message) {
        assertThat(weft.execute(commandLine.split(" "))).isEqualTo(2);
        assertThat(err.toString()).hasLineCount(1).startsWith("weft: " + message);
        assertThat(out.toString()).isEmpty();
    }

    @Test
    void listsSamplesWithParameters() {
        assertThat(weft.execute("list")).isZero();
        assertThat(out.toString()).containsSubsequence("phold: ", "remote=0.25", "pcs: ", "cells=1024", "robots: ");
    }

    @Test
    void everyOptionHasAFlagThatSetsIt() {
        // The commands that have --results write that file themselves.
        for (String key :
                Options.KEYS.stream().filter(key -> !key.equals("results")).toList()) {
            var flags = CommandLine.populateCommand(new OptionFlags(), "--" + key, "x");
            assertThat(flags.settings(List.of())).hasSize(1).containsEntry(key, "x");
        }
    }

    @Test
    void flagsOverridePropertiesAndPatternsAddUp() {
        var flags = CommandLine.populateCommand(new OptionFlags(), "--seed", "-1", "--include=a.*", "--include=b.C");

        assertThat(flags.settings(List.of("-Dweft.seed=2", "-Dweft.workers=3", "-Dother=4")))
                .hasToString("{seed=-1, workers=3, include=a.*:b.C}");
    }

    @Test
    void wordsAfterTheTargetAreTheModels() {
        weft.parseArgs("run", "--seed", "1", "model.jar", "--seed", "2", "@pom.xml", "--", "-h", "");

        assertThat(run.findOption("--seed").<String>getValue()).isEqualTo("1");
        assertThat(run.positionalParameters().get(1).<List<String>>getValue())
                .containsExactly("--seed", "2", "@pom.xml", "--", "-h", "");
    }

    @Test
    void manualNamesEveryCommandWithItsFlags() throws IOException {
        String manual = Files.readString(Path.of("../docs/command.md"));

        assertThat(weft.getSubcommands()).containsKey("compare").allSatisfy((name, command) -> {
            assertThat(manual).contains("| `weft " + name);
            assertThat(command.getCommandSpec().options())
                    .allSatisfy(flag -> assertThat(manual).contains(flag.longestName()));
        });
    }

    @Test
    void manualNamesEveryFlag() throws IOException {
        String manual = Files.readString(Path.of("../docs/command.md"));

        assertThat(run.options())
                .map(OptionSpec::longestName)
                .allSatisfy(flag -> assertThat(manual).contains(flag));
    }
}
