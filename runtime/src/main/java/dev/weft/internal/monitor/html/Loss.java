package dev.weft.internal.monitor.html;

import java.util.Locale;

/** The ways in which a core's time is lost. */
enum Loss {
    ALONE("Events that ran alone"),
    SEQUENTIAL("Cores left unused"),
    MEETING("Rendezvous"),
    LOCK("Lock waits"),
    ROLLBACK("Rollbacks"),
    IDLE("Idle workers"),
    SAVING("Saving state"),
    COLLECTION("Garbage collection"),
    CROWDING("Waiting for a core"),
    UPKEEP("Starting and pausing");

    final String label;

    Loss(String label) {
        this.label = label;
    }

    /** The class that gives it its colour in the style sheet. */
    String style() {
        return name().toLowerCase(Locale.ROOT);
    }
}
