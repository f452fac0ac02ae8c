package dev.weft.it;

import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The arrows between modules, as {@code jdeps} finds them in the compiled classes. */
class ModulesIT {
    private static final Pattern OUTSIDE = Pattern.compile("(?m)^ +(\\S+) +-> +(?!javax?\\.)(\\S+)");

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            runtime;       org.agrona.* | jdk.jfr
            instrumenter;  org.objectweb.asm.* | dev.weft.(hooks|twin) | dev.weft.internal.(jdk|types|state)
            agent;         dev.weft.hooks | dev.weft.internal.(classes|weave|link|stored|options|types|state)
            toolkit;       dev.weft | de.siegmar.fastcsv.(reader|writer) | org.apache.commons.(rng|statistics).*
            sample-models; dev.weft | dev.weft.toolkit.[a-z]+
            cluster;       io.aeron.* | org.agrona.* | dev.weft | dev.weft.hooks | dev.weft.internal.(console|event|history|jdk|options|placement|queue|run|sequential|state|stats|timewarp|timewarp.spi|types|undo|verify)
            cli;           picocli | com.google.gson.* | dev.weft.samples.* | de.siegmar.fastcsv.* | org.apache.commons.statistics.* | com.sun.management | dev.weft.internal.(types|options|results|verify)
            """)
    void aModuleUsesOnly(String module, String allowed) {
        assertThat(usedBy(module, ".*")).isNotEmpty().allMatch(name -> name.matches(allowed.replace(" ", "")), allowed);
    }

    /** The runtime has a test of its own. */
    @ParameterizedTest
    @ValueSource(strings = {"instrumenter", "agent", "toolkit", "sample-models", "cluster", "cli", "maven-plugin"})
    void noPackagesOfAModuleFormACycle(String module) {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(classesOf(module));
    }

    @Test
    void theClusterKnowsTheKernelOnlyByNodeKernelAndItsInterfaces() {
        noClasses()
                .should()
                .dependOnClassesThat(nameMatching("dev.weft.internal.timewarp.(?!spi[.]|NodeKernel).*"))
                .check(classesOf("cluster"));
    }

    /** Each sample is a program of its own, and is left out. */
    @Test
    void noSimpleNameIsUsedTwice() {
        assertThat(Stream.of("runtime", "instrumenter", "agent", "toolkit", "cluster", "cli", "maven-plugin")
                        .flatMap(module -> classesOf(module).stream())
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.isEmpty() && !name.endsWith("-info")))
                .isNotEmpty()
                .doesNotHaveDuplicates();
    }

    private static JavaClasses classesOf(String module) {
        return new ClassFileImporter().importPath(Project.ROOT.resolve(module).resolve("target/classes"));
    }

    @Test
    void weavingNeedsNoRuntime() {
        assertThat(usedBy("instrumenter", "(?!dev.weft.internal.link).*"))
                .isNotEmpty()
                .allMatch(name -> name.startsWith("org.objectweb.asm"));
    }

    /** Returns what the module's packages that match {@code users} use of other modules and libraries. */
    private static List<String> usedBy(String module, String users) {
        Path classes = Project.ROOT.resolve(module).resolve("target/classes");
        var output = new StringWriter();
        var writer = new PrintWriter(output, true);
        int status = ToolProvider.findFirst("jdeps")
                .orElseThrow()
                .run(writer, writer, "-verbose:package", "-filter:archive", classes.toString());
        assertThat(status).as("the status of jdeps, which said %s", output).isZero();
        return OUTSIDE.matcher(output.toString())
                .results()
                .filter(match -> match.group(1).matches(users))
                .map(match -> match.group(2))
                .filter(name -> !name.startsWith("org.jspecify"))
                .distinct()
                .toList();
    }
}
