package dev.weft;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.weft.hooks.Context;
import dev.weft.hooks.Hashed;
import dev.weft.hooks.Journal;
import dev.weft.hooks.Tracked;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The arrows between the runtime's packages. {@code ModulesIT} holds those between modules. */
class ArchitectureTest {
    private static final JavaClasses RUNTIME = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.weft");

    /** Types that every layer may name. They belong at the bottom, but the API and the class format fix their packages. */
    private static final Class<?>[] VOCABULARY = {
        Event.class, Observation.class, LogicalProcess.class, Tracked.class, Journal.class, Context.class, Hashed.class
    };

    private static String[] packages(String names) {
        return Arrays.stream(names.split(" +"))
                .map(name -> switch (name) {
                    case "api" -> "dev.weft";
                    case "hooks" -> "dev.weft.hooks";
                    default -> "dev.weft.internal." + name + "..";
                })
                .toArray(String[]::new);
    }

    @ParameterizedTest(name = "{0} is used only by {1}")
    @CsvSource({
        "run,        api",
        "monitor,    run",
        "monitor.html, run",
        "monitor.progress, run",
        "timewarp,   run monitor",
        "sequential, run timewarp",
        "checkpoint, timewarp monitor",
        "history,    timewarp checkpoint",
        "placement,  run timewarp history",
        "queue,      run timewarp placement",
        "approximation, api run",
    })
    void theEnginesAreOnTop(String used, String users) {
        classes()
                .that()
                .resideInAnyPackage(packages(used))
                .should()
                .onlyHaveDependentClassesThat()
                .resideInAnyPackage(packages(used + " " + users))
                .check(RUNTIME);
    }

    @ParameterizedTest(name = "{0} uses only {1}")
    @CsvSource({
        "options,    options",
        "queue,      queue event",
        "stats,      stats",
        "sequential, sequential event state api",
        "api,        api approximation event options results run state verify",
        "results,    results",
        "timewarp.tuning, timewarp.tuning history",
    })
    void theSmallPartsStayApart(String user, String used) {
        classes()
                .that()
                .resideInAnyPackage(packages(user))
                .should()
                .onlyDependOnClassesThat(JavaClass.Predicates.resideOutsideOfPackage("dev.weft..")
                        .or(JavaClass.Predicates.resideInAnyPackage(packages(used + " jit"))))
                .check(RUNTIME);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("dev.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(alwaysTrue(), belongToAnyOf(VOCABULARY))
                .check(RUNTIME);
    }

    @Test
    void theMonitorsSeeOnlyTheKernelsInterfaces() {
        noClasses()
                .that()
                .resideInAPackage("..monitor..")
                .should()
                .dependOnClassesThat(resideInAPackage("..timewarp..").and(not(resideInAPackage("..timewarp.spi"))))
                .check(RUNTIME);
    }

    @Test
    void onlyTheOptimismThrottleTunesByTheHistory() {
        noClasses()
                .that()
                .resideInAPackage("..timewarp.tuning")
                .and()
                .doNotHaveSimpleName("OptimismThrottle")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..history")
                .check(RUNTIME);
    }

    @Test
    void nothingNeedsAJvmFlag() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("sun..", "jdk.internal..")
                .check(RUNTIME);
    }

    @Test
    void theApiShowsNoInternalType() {
        List<JavaClass> shown = RUNTIME.that(resideInAPackage("dev.weft")).stream()
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                        || member.getModifiers().contains(JavaModifier.PROTECTED))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                .toList();
        assertThat(shown).isNotEmpty().noneMatch(type -> type.getPackageName().startsWith("dev.weft."));
    }
}
