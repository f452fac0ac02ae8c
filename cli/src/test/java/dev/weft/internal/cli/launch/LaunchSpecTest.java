package dev.weft.internal.cli.launch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.cli.planning.Planner;
import dev.weft.internal.cli.table.RunKey;
import dev.weft.internal.cli.table.Scenario;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LaunchSpecTest {
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    @Test
    void theUsersChoiceOfEngineOrWorkersStands() {
        assertThat(launchSpec(false, Map.of()).fixedWorkers()).isEqualTo(Planner.ANY);
        assertThat(launchSpec(true, Map.of()).fixedWorkers()).isEqualTo(1);
        assertThat(launchSpec(false, Map.of("engine", "sequential")).fixedWorkers())
                .isEqualTo(1);
        assertThat(launchSpec(false, Map.of("engine", "parallel")).fixedWorkers())
                .isEqualTo(CORES);
        assertThat(launchSpec(false, Map.of("workers", "3"))
                        .replication(new RunKey(Scenario.ONLY, 7), 1)
                        .settings())
                .isEqualTo(Map.of("workers", "3", "seed", "7"));
    }

    @Test
    void eachReplicationHasItsOwnFiles() {
        assertThat(launchSpec(false, Map.of("stats", "run.1.json"))
                        .replication(new RunKey(Scenario.ONLY, -7), 2)
                        .settings())
                .isEqualTo(Map.of("stats", "run.1-seed-7.json", "seed", "-7", "workers", "2"));
    }

    @Test
    void aScenarioAddsItsArgumentsAndItsNumber() {
        var scenario = new Scenario(2, List.of("a", "b", "c"), List.of("x y", "", "3"));
        LaunchSpec run = launchSpec(true, Map.of("trace", "t.csv")).replication(new RunKey(scenario, 7), 1);

        assertThat(run.launcher().target().arguments()).containsExactly("a=x y", "c=3");
        assertThat(run.commandLine())
                .startsWith("weft run --unwoven --trace t-scenario2-seed7.csv --seed 7 ")
                .endsWith(" 'a=x y' c=3");
    }

    @Test
    void theCommandLineKeepsEachWordWhole() {
        assertThat(launchSpec(true, Map.of("seed", "4")).commandLine())
                .isEqualTo("weft run --unwoven --seed 4 'my bank.jar' n=1 '' 'it'\\''s $HOME;*'");
    }

    private static LaunchSpec launchSpec(boolean unwoven, Map<String, String> settings) {
        Path none = Path.of("none");
        var launcher = new Launcher(
                new Installation(none, none, none, none),
                new ModelTarget("Bank", List.of(), new ClassPath(List.of()), List.of()),
                List.of());
        return new LaunchSpec(launcher, unwoven, settings, List.of("my bank.jar", "n=1", "", "it's $HOME;*"));
    }
}
