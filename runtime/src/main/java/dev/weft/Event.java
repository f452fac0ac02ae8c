package dev.weft;

/** A scheduled action. */
public interface Event {
    /**
     * Keeps the action from running. Any process may call this.
     *
     * @return true if the event had neither started nor been cancelled
     */
    boolean cancel();
}
