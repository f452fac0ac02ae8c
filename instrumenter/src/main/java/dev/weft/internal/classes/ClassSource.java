package dev.weft.internal.classes;

import org.jspecify.annotations.Nullable;

/** The class files that the class being woven can see. Names are internal names. */
public interface ClassSource {
    /** Returns the unwoven class file, or null if it cannot be found. */
    byte @Nullable [] find(String name);

    /** Whether the class runs as it is, as the JDK's and Weft's own do. */
    boolean staysUnwoven(String name);

    /** Whether an agent weaves whatever else the class will meet. If not, libraries and subclasses may lack barriers. */
    default boolean watched() {
        return true;
    }

    /** Whether the class, if it extends a JDK collection, is defined once the twin of that exists. */
    default boolean mayExtendTwin(String name) {
        return true;
    }

    default WeavingMode mode() {
        return WeavingMode.ONE_MACHINE;
    }
}
