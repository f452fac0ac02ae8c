package dev.weft.it.generator;

import java.util.List;

/**
 * A type of field, and what a model can do to one.
 *
 * <p>In a statement, {@code $} is the field and {@code $$} the same field of another holder. {@code $It} and
 * {@code $View} are its companions. {@code #9} is a number from 0 to 8, {@code TARGET} a process and {@code DELAY} a
 * delay. A leading {@code ?} says that the statement may throw, and must catch.
 *
 * @param initial the first value, which may use the int {@code v}
 * @param companions declarations of fields that start as null
 */
record Kind(String type, String initial, List<String> companions, List<String> statements) {
    Kind(String type, String initial, String statements, String... companions) {
        this(type, initial, List.of(companions), statements.lines().toList());
    }

    /** Whether the value has state of its own, so that the field can be final. */
    boolean mutable() {
        return type.endsWith("]") || initial.startsWith("new ");
    }
}
