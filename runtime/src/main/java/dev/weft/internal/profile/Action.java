package dev.weft.internal.profile;

/** What is known of the events whose actions have one class, which for a lambda means one place in the source. */
public final class Action {
    /** The lines that schedule them, and among those the lines that schedule them on another process. */
    public final Tally<String> lines = new Tally<>();

    public final Tally<String> sendingLines = new Tally<>();

    /** Their time, by the class of the process that ran them. */
    public final Tally<Class<?>> nanos = new Tally<>();

    public double savingNanos;

    /** Of the sampled calls of {@code schedule}: those on the own process, on another, and on another with no delay. */
    long ownSchedules;

    public long sends;
    public long instantSends;

    /** How many came after their process had passed their time, and what those rollbacks took. */
    public long stragglers;

    public final Undoing undoing = new Undoing();

    void add(Action other) {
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
