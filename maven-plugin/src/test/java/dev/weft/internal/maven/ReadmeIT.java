package dev.weft.internal.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the README's section on a first model, in an empty folder. The invoker has done its install step. */
class ReadmeIT {
    @Test
    void aNewProjectRunsInParallelBothWays(@TempDir Path parent) throws Exception {
        String section = Files.readString(Shell.CHECKOUT.resolve("README.md"))
                .split("## Your own model")[1]
                .split("\n## ")[0];
        var shell = new Shell(Files.createDirectory(parent.resolve("my model")));
        var files = Pattern.compile("(?s)`([\\w/.]+)`:\n\n```\\w+\n(.*?)```").matcher(section);
        while (files.find()) {
            Path file = shell.folder().resolve(files.group(1));
            Files.createDirectories(file.getParent());
            Files.writeString(file, files.group(2));
        }
        List<String> commands = Pattern.compile("(?m)^(mvn|java) .*")
                .matcher(section)
                .results()
                .map(match -> match.group())
                .toList();
        assertThat(commands)
                .extracting(command -> command.split(" ")[0])
                .containsExactly("mvn", "java", "mvn", "java", "java");

        shell.run(commands.get(0));
        assertThat(commands.get(1)).doesNotContain("-javaagent");
        String byPlugin = shell.runInParallel(commands.get(1), "-Dweft.stress=1");
        shell.run(commands.get(2));
        assertThat(shell.folder().resolve("target/classes/META-INF/weft/classes"))
                .doesNotExist();
        String byAgent = shell.runInParallel(commands.get(3), "-Dweft.stress=1");
        String unwoven = shell.run(commands.get(4));

        assertThat(unwoven).contains("stock").isEqualTo(byPlugin).isEqualTo(byAgent);
    }
}
