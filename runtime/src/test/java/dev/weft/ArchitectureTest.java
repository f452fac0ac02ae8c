package dev.weft;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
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
        "kernel,     run",
        "sequential, run kernel",
        "saving,     kernel",
        "history,    kernel saving",
        "placement,  run kernel history",
        "queue,      run kernel placement",
        "page,       run",
        "profile,    run kernel page",
        "progress,   run kernel",
        "flight,     run kernel saving",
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
        "report,     report jdk hooks",
        "sequential, sequential event state api",
        "api,        api approximate event options results run state trace",
        "results,    results",
        "tuning,     tuning",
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
