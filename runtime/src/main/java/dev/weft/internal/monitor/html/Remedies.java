package dev.weft.internal.monitor.html;

import dev.weft.internal.stats.SlowPath;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.random.RandomGenerator;

/** What to change about an event that runs alone or meets another process, in HTML. The benchmarks' {@code advice} cases follow each. */
final class Remedies {
    private static final String GENERATOR =
            "Each draw depends on all the draws before it. Draw from the process's own stream; the numbers"
                    + " change, and their distribution does not."
                    + replacement("double u = generator.nextDouble();", "double u = Sim.random().nextDouble();");

    private static final String COUNTER =
            "An update costs nothing unless events use its value. For unique numbers, ask Weft; they are not consecutive."
                    + replacement("long number = next++;", "long number = Sim.nextId();")
                    + " To watch a total, read it in an observer or once in many thousand events.";

    private static final String HOT_OBJECT =
            "Schedule that work on the process that has the state, with a delay if the model allows one."
                    + replacement(
                            "sold(depot.take(item));",
                            "depot.schedule(delay, () -> {\n    int got = depot.take(item);\n    schedule(delay, () -> sold(got));\n});")
                    + " If all processes use this one object, give each an object of its own.";

    private Remedies() {}

    private static String replacement(String before, String after) {
        return " Replace<pre>" + escaped(before) + "</pre>with<pre>" + escaped(after) + "</pre>";
    }

    private static String escaped(String code) {
        return code.replace("<", "&lt;").replace(">", "&gt;");
    }

    /** For a rendezvous over an object of this class. */
    static String ofMeeting(Class<?> type) {
        if (RandomGenerator.class.isAssignableFrom(type) || namesGenerator(type.getName())) {
            return GENERATOR;
        }
        return type == AtomicLong.class || type == AtomicInteger.class ? COUNTER : HOT_OBJECT;
    }

    /** Libraries have interfaces of their own. */
    private static boolean namesGenerator(String text) {
        return text.contains("Random")
                || text.contains(".random.")
                || text.contains(".rng.")
                || text.contains("SplitMix");
    }

    static String of(SlowPath path) {
        return switch (path.kind()) {
            case STATIC_WRITE, STATIC_READ -> COUNTER;
            case SHARED_WRITE, TARGET_READ -> namesGenerator(path.detail()) ? GENERATOR : COUNTER;
            case CLASS_INITIALISER, FIRST_WRITE, FIRST_DEFERRAL ->
                "Nothing: this happens once for each class, field or object.";
            case DEFERRED_CALL ->
                "Give the collector or the log handler the values that it needs, and not a process or its objects.";
            case COMMIT_EFFECT ->
                "Let the effect use only values that the event has computed. To write or to count, make the call in the event itself.";
            case UNWOVEN_CODE ->
                "Let Weft weave the class: check the options <code>include</code> and <code>exclude</code>, and the"
                        + " dependencies that the Maven plugin weaves.";
            case LOGGING -> "Give the line only numbers and text, and set up loggers before the run.";
            case CONCURRENCY, MONITOR ->
                "Events need no thread safety: remove the locking, and use a plain collection or field in the process.";
            case PARALLEL_STREAM -> "Use a sequential stream. The cores are busy with other events.";
            case KEPT_JDK_OBJECT -> "Make the object in the event that uses it, and do not keep it for a later one.";
            case TOO_LARGE -> "Split the event into smaller ones.";
            case RECURSION -> "Turn the recursion into a loop.";
            case REFLECTION -> "Use the field or method directly, or through an interface.";
            case INPUT_OUTPUT ->
                "Open the file before the run, and write to that stream in the event. Read input before the run.";
            case OTHER ->
                "Weft cannot undo this. Do it before the run, or keep the data in the model's own classes, arrays or collections.";
        };
    }
}
