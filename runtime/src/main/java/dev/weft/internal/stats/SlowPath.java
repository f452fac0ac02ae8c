package dev.weft.internal.stats;

/**
 * Why an event had to run alone.
 *
 * @param detail completes "the event ...", unless the kind says what it is
 * @param where the model's source line
 */
public record SlowPath(SlowPathKind kind, String detail, String where) {
    /** Stands for the line if the model has no frame on the stack. */
    public static final String NO_LINE = "an event's action";

    /** Completes "the event ...". */
    public String cause() {
        return kind.describe(detail);
    }
}
