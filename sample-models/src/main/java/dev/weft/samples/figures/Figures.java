package dev.weft.samples.figures;

import dev.weft.Results;
import java.util.Locale;

/** Prints figures in a column, and records each as a result. */
public final class Figures {
    private Figures() {}

    public static void count(String name, long value) {
        System.out.printf(Locale.ROOT, "%-22s %,14d%n", name, value);
        Results.record(name, (double) value);
    }

    public static void measure(String name, double value) {
        System.out.printf(Locale.ROOT, "%-22s %,14.4f%n", name, value);
        Results.record(name, value);
    }

    /** A checksum is no result, as its mean says nothing. */
    public static void checksum(long value) {
        System.out.printf("%-22s %14x%n", "checksum", value);
    }
}
