package dev.weft.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A main class with its arguments. */
record Model(Class<?> main, List<String> arguments) {
    static final int WORKERS = 2;

    static Model of(Class<?> main, Object... arguments) {
        return new Model(main, Stream.of(arguments).map(String::valueOf).toList());
    }

    Jvm unwoven(String label) {
        return new Jvm(label, this, List.of());
    }

    /** Runs under the agent. A flag that starts with a dash goes to the JVM, and any other is an option of Weft. */
    Jvm woven(String label, String... flags) {
        List<String> all = new ArrayList<>(List.of(Jvm.agentFlag(), "-Dweft.workers=" + WORKERS));
        for (String flag : flags) {
            all.add(flag.startsWith("-") ? flag : "-Dweft." + flag);
        }
        return new Jvm(label, this, all);
    }
}
