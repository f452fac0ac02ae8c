package dev.weft.internal.cli.launch;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The flags that give a woven model's {@code main} its stack. */
final class StackSizes {
    private static final Pattern SIZE =
            Pattern.compile("(-Xss|-XX:ThreadStackSize=)(?:0[xX](\\p{XDigit}{1,15})|(\\d{1,18}))([kKmMgG]?)(?!\\w)");
    private static final int ROOM_FOR_BARRIERS = 4;
    private static final long LARGEST_KIB = 1 << 20;

    private StackSizes() {}

    /** To go before the user's flags. Those in the environment would lose against it. */
    static List<String> unlessChosen(Map<String, String> environment) {
        return SIZE.matcher(flagsOf(environment)).find() ? List.of() : List.of("-Xss16m");
    }

    /** To go after the user's flags, if they or the environment choose a size. */
    static List<String> enlarged(Map<String, String> environment, List<String> flags) {
        long chosenKib = 0;
        for (Matcher size = SIZE.matcher(flagsOf(environment) + " " + String.join(" ", flags)); size.find(); ) {
            String suffix = size.group(4).toLowerCase(Locale.ROOT);
            int unit = suffix.isEmpty() ? 0 : 1 + "kmg".indexOf(suffix);
            double number = size.group(2) != null ? Long.parseLong(size.group(2), 16) : Long.parseLong(size.group(3));
            double kib = Math.scalb(number, 10 * unit - (size.group(1).equals("-Xss") ? 10 : 0));
            chosenKib = (long) Math.ceil(kib);
        }
        // The JVM itself refuses a size that is too large, by the user's own flag.
        return chosenKib == 0 || chosenKib > LARGEST_KIB
                ? List.of()
                : List.of("-Xss" + Math.min(LARGEST_KIB, ROOM_FOR_BARRIERS * chosenKib) + "k");
    }

    /** In the order in which the JVM reads them. */
    private static String flagsOf(Map<String, String> environment) {
        return environment.getOrDefault("JAVA_TOOL_OPTIONS", "") + " "
                + environment.getOrDefault("JDK_JAVA_OPTIONS", "");
    }
}
