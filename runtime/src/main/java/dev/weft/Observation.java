package dev.weft;

/** A moment at which an {@linkplain Simulation#observe observer} sees the model. */
public interface Observation {
    /** Returns the simulated time. All events before it have run, and no others. */
    double time();

    /** Ends the run at this time, once the other observers that are due have been called. */
    void stop();
}
