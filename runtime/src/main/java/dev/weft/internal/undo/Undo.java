package dev.weft.internal.undo;

/** A log entry that knows how to undo itself. */
public interface Undo {
    void undo();
}
