package dev.weft.internal.stats;

/**
 * Why an event had to run alone.
 *
 * @param cause completes "the event ..."
 * @param where the model's source line
 */
public record SlowPath(String cause, String where) {
    /** Stands for the line if the model has no frame on the stack. */
    public static final String NO_LINE = "an event's action";
}
