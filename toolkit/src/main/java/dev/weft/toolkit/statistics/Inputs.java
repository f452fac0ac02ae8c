package dev.weft.toolkit.statistics;

import dev.weft.toolkit.internal.Frozen;
import java.util.Objects;

/** Checks and searches the arrays of an input model. A message has the call's name, the argument's, and the index at fault. */
final class Inputs {
    private Inputs() {}

    static void requireFinite(String call, String argument, double[] numbers, int fewest) {
        Objects.requireNonNull(numbers, call + ": the " + argument + " are null");
        if (numbers.length < fewest) {
            throw new IllegalArgumentException(
                    call + ": it takes " + fewest + " or more " + argument + ", not " + numbers.length);
        }
        for (int index = 0; index < numbers.length; index++) {
            if (!Double.isFinite(numbers[index])) {
                throw refused(call, argument, numbers, index, "is not a finite number");
            }
        }
    }

    static void requireNotNegative(String call, String argument, double[] numbers) {
        requireFinite(call, argument, numbers, 1);
        for (int index = 0; index < numbers.length; index++) {
            if (numbers[index] < 0) {
                throw refused(call, argument, numbers, index, "is negative");
            }
        }
    }

    static void requireRising(String call, String argument, double[] numbers) {
        requireFinite(call, argument, numbers, 1);
        for (int index = 1; index < numbers.length; index++) {
            if (numbers[index] <= numbers[index - 1]) {
                throw refused(call, argument, numbers, index, "is not above the one before it, " + numbers[index - 1]);
            }
        }
    }

    private static IllegalArgumentException refused(
            String call, String argument, double[] numbers, int index, String fault) {
        return new IllegalArgumentException(
                call + ": " + argument + "[" + index + "] is " + numbers[index] + ", which " + fault);
    }

    /** Returns the last of the first {@code count} indices whose number is at most {@code x}, or -1. */
    static int lastAtOrBelow(Frozen sorted, int count, double x) {
        int low = 0;
        int high = count;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted.doubleAt(middle) <= x) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low - 1;
    }
}
