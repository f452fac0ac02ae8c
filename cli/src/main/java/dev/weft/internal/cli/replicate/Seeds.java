package dev.weft.internal.cli.replicate;

import dev.weft.internal.cli.launch.UsageException;
import dev.weft.internal.cli.table.RunKey;
import dev.weft.internal.cli.table.Scenario;
import java.util.List;
import java.util.stream.LongStream;

/** The seeds of a study: {@code count} of them, from {@code first} up. */
public record Seeds(long first, int count) {
    /** The limit on the runs of a study. */
    public static final int MOST = 1_000_000;

    /** Reads the value of a flag such as {@code --replications}. */
    public static Seeds parse(long first, String flag, String count) {
        String digits = count.strip();
        int number = digits.matches("\\+?\\d{1,9}") ? Integer.parseInt(digits) : 0;
        if (number < 1 || number > MOST) {
            throw new UsageException(
                    "bad value '" + count + "' for " + flag + ": expected a whole number from 1 to " + MOST);
        } else if (first > Long.MAX_VALUE - (number - 1)) {
            throw new UsageException(flag + " " + number + " from --seed " + first + " would pass the largest seed");
        }
        return new Seeds(first, number);
    }

    /** The runs of a study that varies nothing. */
    public List<RunKey> runs() {
        return LongStream.rangeClosed(first, last())
                .mapToObj(seed -> new RunKey(Scenario.ONLY, seed))
                .toList();
    }

    public boolean contains(long seed) {
        return seed >= first && seed <= last();
    }

    private long last() {
        return first + (count - 1);
    }

    @Override
    public String toString() {
        return count == 1 ? "seed " + first : "seeds " + first + " to " + last();
    }
}
