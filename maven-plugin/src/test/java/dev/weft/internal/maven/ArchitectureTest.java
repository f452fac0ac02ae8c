package dev.weft.internal.maven;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    @Test
    void thePluginLeavesBytecodeToTheInstrumenterAndNeedsNoRuntime() {
        classes()
                .should()
                .onlyDependOnClassesThat(resideOutsideOfPackages("dev.weft..", "org.objectweb..", "net.bytebuddy..")
                        .or(resideInAnyPackage("dev.weft.internal.[maven|classes|stored|weave]")))
                .check(new ClassFileImporter().importPath("target/classes"));
    }
}
