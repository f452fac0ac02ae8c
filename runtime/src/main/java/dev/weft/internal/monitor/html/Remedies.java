package dev.weft.internal.monitor.html;

import dev.weft.internal.stats.SlowPathKind;

/** What to change about an event that runs alone, in HTML. */
final class Remedies {
    private Remedies() {}

    static String of(SlowPathKind kind) {
        return switch (kind) {
            case STATIC_WRITE ->
                "Make it a field of the process, and add the processes' values up after the run. For unique numbers,"
                        + " combine <code>id()</code> with a count in the process. If events must see one value, give it"
                        + " to one process and schedule the changes on that.";
            case SHARED_WRITE -> "Give each process an object of its own, and combine them after the run.";
            case CLASS_INITIALISER -> "Use the class once before the run. Each class costs this only once.";
            case FIRST_WRITE ->
                "Each field costs this only once. If other processes go on reading it, send them its value in an event.";
            case COMMIT_EFFECT ->
                "Let the effect use only values that the event has computed, and objects that no event uses.";
            case UNWOVEN_CODE ->
                "Let Weft weave the class: check the options <code>include</code> and <code>exclude</code>, and the"
                        + " dependencies that the Maven plugin weaves.";
            case LOGGING -> "Raise the logger's level, or log from <code>Sim.onCommit</code>.";
            case CONCURRENCY -> "Events need no thread safety: use a plain collection or field in the process.";
            case MONITOR ->
                "Events need no thread safety: remove the locking, or use a plain collection such as HashMap.";
            case PARALLEL_STREAM -> "Use a sequential stream. The cores are busy with other events.";
            case KEPT_JDK_OBJECT -> "Make the object in the event that uses it, and do not keep it for a later one.";
            case TOO_LARGE -> "Split the event into smaller ones, or raise <code>-Xmx</code>.";
            case RECURSION -> "Turn the recursion into a loop.";
            case REFLECTION -> "Use the field or method directly, or through an interface.";
            case INPUT_OUTPUT ->
                "Write from <code>Sim.onCommit</code>, with values that the event has computed: the workers go"
                        + " on meanwhile. Read input before the run.";
            case STATIC_READ, TARGET_READ, FIRST_DEFERRAL, DEFERRED_CALL -> "";
            case OTHER ->
                "Weft cannot undo this. Do it before the run or in <code>Sim.onCommit</code>, or keep the data in the"
                        + " model's own classes, arrays or plain collections.";
        };
    }
}
