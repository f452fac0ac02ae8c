package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;

/** The compilers of Java, which order and name lambdas in different ways. */
enum SourceCompiler {
    JAVAC,
    ECJ;

    /** Compiles, which must succeed. */
    void run(String... arguments) {
        if (this == JAVAC) {
            Jars.tool("javac", (Object[]) arguments);
            return;
        }
        var messages = new StringWriter();
        var out = new PrintWriter(messages, true);
        boolean compiled = BatchCompiler.compile(arguments, out, out, null);
        assertThat(compiled).as("ecj: %s", messages).isTrue();
    }
}
