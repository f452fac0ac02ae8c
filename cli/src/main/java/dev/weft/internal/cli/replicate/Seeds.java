package dev.weft.internal.cli.replicate;

import dev.weft.internal.cli.launch.UsageException;
import java.util.stream.LongStream;

/** The seeds of a study: {@code count} of them, from {@code first} up. */
public record Seeds(long first, int count) {
    private static final int MOST = 1_000_000;

    /** Reads the value of {@code --replications}. */
    public static Seeds parse(long first, String count) {
        String digits = count.strip();
        int number = digits.matches("\\+?\\d{1,9}") ? Integer.parseInt(digits) : 0;
        if (number < 1 || number > MOST) {
            throw new UsageException(
                    "bad value '" + count + "' for --replications: expected a whole number from 1 to " + MOST);
        } else if (first > Long.MAX_VALUE - (number - 1)) {
            throw new UsageException(
                    "--replications " + number + " from --seed " + first + " would pass the largest seed");
        }
        return new Seeds(first, number);
    }

    LongStream stream() {
        return LongStream.rangeClosed(first, last());
    }

    private long last() {
        return first + (count - 1);
    }

    @Override
    public String toString() {
        return count == 1 ? "seed " + first : "seeds " + first + " to " + last();
    }
}
