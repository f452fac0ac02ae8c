package models.neighbours;

import java.util.function.LongUnaryOperator;

/** An agent that loads a class of the model before Weft's agent starts, and the part that uses that class. */
public final class EarlyBird {
    private EarlyBird() {}

    public static final class Tally {
        long sum;

        long add(long token) {
            sum = sum * 31 + token;
            return sum;
        }
    }

    public static final class Part implements LongUnaryOperator {
        private final Tally tally = new Tally();
        private int calls;

        @Override
        public long applyAsLong(long token) {
            return ++calls % 16 == 0 ? tally.add(token) + tally.sum++ : token + 1;
        }
    }

    public static void premain(String argument) {
        new Tally().add(1);
    }
}
