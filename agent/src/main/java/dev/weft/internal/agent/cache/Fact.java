package dev.weft.internal.agent.cache;

import dev.weft.internal.classes.ClassSource;
import org.jspecify.annotations.Nullable;

/**
 * One answer that the class path gave a weaver.
 *
 * @param ofFile whether the question was for the class's file, and not whether the class stays unwoven
 */
record Fact(boolean ofFile, String name, String answer) {
    static Fact file(String name, byte @Nullable [] bytes) {
        return new Fact(true, name, bytes == null ? "absent" : Checksums.of(bytes));
    }

    static Fact treatment(String name, boolean staysUnwoven) {
        return new Fact(false, name, staysUnwoven ? "unwoven" : "woven");
    }

    boolean holdsIn(ClassSource source) {
        Fact present = ofFile ? file(name, source.find(name)) : treatment(name, source.staysUnwoven(name));
        return present.answer.equals(answer);
    }

    /** Equal for equal facts, and for no others. */
    String text() {
        return answer + " " + name;
    }
}
