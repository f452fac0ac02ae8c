package dev.weft.it.generator;

/** How far a model's events reach. Each level allows what those before it do. */
enum Reach {
    /** Only numbers pass between processes, so speculative histories grow long. */
    PRIVATE,
    /** Objects travel in events, and the sender forgets them. */
    HANDED_OVER,
    /** The sender may go on using what it sent, and events are cancelled from afar. */
    ALIASED,
    /** Events read and write other processes in place. */
    CROSS,
    /** Events also write statics and objects shared in set-up. */
    GLOBAL;

    boolean allows(Reach other) {
        return compareTo(other) >= 0;
    }
}
