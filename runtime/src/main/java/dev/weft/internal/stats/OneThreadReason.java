package dev.weft.internal.stats;

/** Why events ran on one thread. The keys are public, in docs/options.md. */
public enum OneThreadReason {
    /** Those events themselves, and the sequential stretches that follow when such pauses come thick. */
    RAN_ALONE("ranAlone", "an event had to run alone, or came soon after one that did"),
    OBSERVERS("observers", "too few events lie between two calls of an observer"),
    FASTER("faster", "engine=auto found one thread faster, or tried whether it is"),
    WARM_UP(
            "warmUp",
            "engine=auto waited for the JIT compiler, or too little of the run was left to repay the workers' start"),
    BARRED("barred", "speculation was barred"),
    STEPPED("stepped", "Simulation.step() ran them"),
    SEQUENTIAL("sequential", "the sequential engine was asked for"),
    UNWOVEN("unwoven", "the model is not woven"),
    ONE_WORKER("oneWorker", "there was only one worker");

    /** Its name in the stats file. */
    public final String key;

    /** Completes "because ...". */
    public final String description;

    OneThreadReason(String key, String description) {
        this.key = key;
        this.description = description;
    }
}
