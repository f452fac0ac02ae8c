package dev.weft.internal.event;

/** Why a run ended. */
public enum Ending {
    EXHAUSTED("no events left"),
    TIME_LIMIT("reached the end time"),
    STOPPED("Sim.stop() was called"),
    DONE("every process called Sim.done()"),
    OBSERVED("an observer ended the run"),
    STEPPED("Simulation.step() ran its event"),
    INTERRUPTED("interrupted"),
    SHUTDOWN("the JVM was shut down"),
    FAILED("an exception was thrown");

    private final String phrase;

    Ending(String phrase) {
        this.phrase = phrase;
    }

    public String phrase() {
        return phrase;
    }
}
