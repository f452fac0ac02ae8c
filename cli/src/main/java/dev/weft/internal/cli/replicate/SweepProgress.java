package dev.weft.internal.cli.replicate;

import java.util.Locale;
import java.util.Optional;

/** Says how far a sweep has come, after each tenth of its runs and at least twice a minute while runs end. */
final class SweepProgress {
    private static final double LONGEST_SILENCE_SECONDS = 30;

    private double lastSeconds;

    /** Returns the line, if one is due now that one more run has ended. */
    Optional<String> after(int done, int failed, int planned, double seconds) {
        boolean tenth = 10L * done / planned > 10L * (done - 1) / planned;
        if (done == planned || (!tenth && seconds - lastSeconds < LONGEST_SILENCE_SECONDS)) {
            return Optional.empty();
        }
        lastSeconds = seconds;
        return Optional.of(String.format(
                Locale.ROOT,
                "%,d of %,d runs done%s, about %s left",
                done,
                planned,
                failed == 0 ? "" : String.format(Locale.ROOT, " (%,d failed)", failed),
                span(seconds / done * (planned - done))));
    }

    private static String span(double seconds) {
        if (seconds < 100) {
            return (long) Math.ceil(seconds) + " s";
        }
        return seconds < 6000
                ? Math.round(seconds / 60) + " min"
                : String.format(Locale.ROOT, "%.1f h", seconds / 3600);
    }
}
