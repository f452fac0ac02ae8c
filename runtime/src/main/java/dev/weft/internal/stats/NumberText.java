package dev.weft.internal.stats;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as people read them, the same in every locale. */
public final class NumberText {
    private static final long MINUTE = 60;
    private static final long HOUR = 60 * MINUTE;
    private static final long DAY = 24 * HOUR;

    private NumberText() {}

    /** Rounds to significant digits, as in 0.0123 or 1.5E+20. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal number =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        return Math.abs(value) < 1e12 && Math.abs(value) >= 1e-6 ? number.toPlainString() : number.toString();
    }

    /** As in 1,234,567. */
    public static String count(long count) {
        StringBuilder digits = new StringBuilder(Long.toString(count));
        for (int position = digits.length() - 3; position > 0; position -= 3) {
            digits.insert(position, ',');
        }
        return digits.toString();
    }

    /** As in 1 event or 1,024 events. */
    public static String count(long count, String noun) {
        return count(count) + " " + noun + (count == 1 ? "" : noun.endsWith("s") ? "es" : "s");
    }

    /** As in 950, 12.3k or 4.56M. */
    public static String brief(double value) {
        return value >= 999_500
                ? rounded(value / 1e6, 3) + "M"
                : value >= 999.5 ? rounded(value / 1e3, 3) + "k" : rounded(value, 3);
    }

    /** As in 0.4% or 37%. Only all is 100%. */
    public static String percent(double share) {
        long permille = Math.round(1000 * share);
        if (permille >= 995 && share < 1) {
            return "99." + Math.min(9, permille - 990) + "%";
        }
        return permille < 100 && share > 0 ? permille / 10 + "." + permille % 10 + "%" : Math.round(100 * share) + "%";
    }

    /** As in once or 1,024 times. */
    public static String times(long count) {
        return count == 1 ? "once" : count(count, "time");
    }

    /** As in 850 ns, 12.3 ms or 2 h 5 min. */
    public static String duration(long nanos) {
        return duration((double) nanos);
    }

    /** Like {@link #duration(long)}, for an estimate. */
    public static String duration(double nanos) {
        long seconds = Math.round(nanos / 1e9);
        if (seconds >= DAY) {
            return seconds / DAY + " d " + seconds % DAY / HOUR + " h";
        } else if (seconds >= HOUR) {
            return seconds / HOUR + " h " + seconds % HOUR / MINUTE + " min";
        } else if (seconds >= MINUTE) {
            return seconds / MINUTE + " min " + seconds % MINUTE + " s";
        } else if (nanos >= 999.5e6) {
            return rounded(nanos / 1e9, 3) + " s";
        } else if (nanos >= 999.5e3) {
            return rounded(nanos / 1e6, 3) + " ms";
        }
        return nanos >= 999.5 ? rounded(nanos / 1e3, 3) + " µs" : Math.round(nanos) + " ns";
    }
}
