package dev.weft.internal.monitor.profile;

/** What is known of the events whose actions have one class, which for a lambda means one place in the source. */
public final class ActionProfile {
    /** The lines that schedule them, and among those the lines that schedule them on another process. */
    public final WeightedCounts<String> lines = new WeightedCounts<>();

    public final WeightedCounts<String> sendingLines = new WeightedCounts<>();

    /** Their time, by the class of the process that ran them. */
    public final WeightedCounts<Class<?>> nanos = new WeightedCounts<>();

    public double savingNanos;

    /** Of the sampled calls of {@code schedule}: those on the own process, on another, and on another with no delay. */
    long ownSchedules;

    public long sends;
    public long instantSends;

    /** How many came after their process had passed their time, and what those rollbacks took. */
    public long stragglers;

    public final RollbackCost undoing = new RollbackCost();

    void add(ActionProfile other) {
        lines.addAll(other.lines);
        sendingLines.addAll(other.sendingLines);
        nanos.addAll(other.nanos);
        savingNanos += other.savingNanos;
        sends += other.sends;
        instantSends += other.instantSends;
        stragglers += other.stragglers;
        undoing.add(other.undoing);
    }
}
