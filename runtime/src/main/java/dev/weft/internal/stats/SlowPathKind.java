package dev.weft.internal.stats;

/** The kinds of reason for running alone. The kernel and the report's advice go by these, and never by the wording of a cause. */
public enum SlowPathKind {
    /** The detail is the field's name. */
    STATIC_WRITE("writes the static field "),
    /** The detail is the class's name. */
    CLASS_INITIALISER("initialises class "),
    /** The first write to a field that other processes have read without a lock. */
    FIRST_WRITE,
    SHARED_WRITE,
    COMMIT_EFFECT,
    UNWOVEN_CODE,
    LOGGING,
    CONCURRENCY,
    MONITOR,
    PARALLEL_STREAM,
    /** An iterator, a view or the like that an earlier event made. */
    KEPT_JDK_OBJECT,
    TOO_LARGE,
    RECURSION,
    REFLECTION,
    INPUT_OUTPUT,
    OTHER,

    /** The detail is the name of a field whose updates are deferred. */
    STATIC_READ("uses the value of the static field "),

    /** A use of an object whose updates are deferred. */
    TARGET_READ,

    /** An update that makes its object such a target. */
    FIRST_DEFERRAL,

    /** A deferred call that turned out to need its event. */
    DEFERRED_CALL;

    private final String opening;

    SlowPathKind() {
        this("");
    }

    SlowPathKind(String opening) {
        this.opening = opening;
    }

    /** Returns the kind for a use of a class that is not tracked, by its binary name. */
    public static SlowPathKind ofClass(String name) {
        if (name.startsWith("java.util.logging.")
                || name.startsWith("org.slf4j.")
                || name.startsWith("org.apache.logging.")) {
            return LOGGING;
        } else if (name.startsWith("java.util.concurrent.")) {
            return CONCURRENCY;
        } else if (name.startsWith("java.lang.reflect.") || name.startsWith("java.lang.invoke.")) {
            return REFLECTION;
        }
        return name.startsWith("java.io.") || name.startsWith("java.nio.") || name.startsWith("java.net.")
                ? INPUT_OUTPUT
                : OTHER;
    }

    /** Whether later events are likely to run alone for the same reason. */
    public boolean recurs() {
        return this != CLASS_INITIALISER && this != FIRST_WRITE && this != FIRST_DEFERRAL;
    }

    String describe(String detail) {
        return opening + detail;
    }
}
