package dev.weft.internal.monitor.html;

/** What to change about an event that runs alone, by the wording of its cause. */
final class Remedies {
    static final String STATIC_WRITE = "writes the static field ";

    /** A part of a cause, and the remedy. The first that matches counts. */
    private static final String[][] BY_CAUSE = {
        {
            STATIC_WRITE,
            "Make it a field of the process, and add the processes' values up after the run. For unique numbers,"
                    + " combine <code>id()</code> with a count in the process. If events must see one value, give it"
                    + " to one process and schedule the changes on that."
        },
        {"several processes share", "Give each process an object of its own, and combine them after the run."},
        {"initialises class", "Use the class once before the run. Each class costs this only once."},
        {"onCommit", "Let the effect use only values that the event has computed, and objects that no event uses."},
        {
            "not woven",
            "Let Weft weave the class: check the options <code>include</code> and <code>exclude</code>, and the"
                    + " dependencies that the Maven plugin weaves."
        },
        {"java.util.logging", "Raise the logger's level, or log from <code>Sim.onCommit</code>."},
        {"java.util.concurrent", "Events need no thread safety: use a plain collection or field in the process."},
        {"monitor", "Events need no thread safety: remove the locking."},
        {"parallel stream", "Use a sequential stream. The cores are busy with other events."},
        {"did not make", "Make the object in the event that uses it, and do not keep it for a later one."},
        {"more than can be kept", "Split the event into smaller ones, or raise <code>-Xmx</code>."},
        {"recurses", "Turn the recursion into a loop."},
        {"java.lang.reflect", "Use the field or method directly, or through an interface."},
        {"java.lang.invoke", "Use the field or method directly, or through an interface."},
    };

    private static final String[] OUTPUT = {
        "cannot be undone", "prints on a stream", "java.io.", "java.nio.", "java.net."
    };

    private Remedies() {}

    static String of(String cause) {
        for (String[] row : BY_CAUSE) {
            if (cause.contains(row[0])) {
                return row[1];
            }
        }
        for (String sign : OUTPUT) {
            if (cause.contains(sign)) {
                return "Write from <code>Sim.onCommit</code>, with values that the event has computed: the workers go"
                        + " on meanwhile. Read input before the run.";
            }
        }
        return "Weft cannot undo this. Do it before the run or in <code>Sim.onCommit</code>, or keep the data in the"
                + " model's own classes, arrays or plain collections.";
    }
}
