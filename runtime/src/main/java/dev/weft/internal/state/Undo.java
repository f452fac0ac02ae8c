package dev.weft.internal.state;

/** A log entry that knows how to undo itself. */
public interface Undo {
    void undo();
}
