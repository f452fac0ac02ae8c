package models.limits;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Random;
import java.util.function.IntToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** An event that runs before a late message has come sees a number which the sequential run never does. */
public final class Mirage extends LogicalProcess {
    private final IntToLongFunction task;
    private Mirage other;
    private int number;
    private long work;

    private Mirage(int first, IntToLongFunction task) {
        number = first;
        this.task = task;
    }

    @Override
    protected void start() {
        if (other == null) {
            schedule(2, () -> System.out.println(task.applyAsLong(number)));
            return;
        }
        schedule(1, () -> {
            for (long i = 0; i < 100_000_000; i++) {
                work = work * 31 + i;
            }
            other.schedule(0.5, () -> other.number = 10);
        });
    }

    private static void run(int first, IntToLongFunction task) {
        var simulation = new Simulation();
        Mirage sender = simulation.add(new Mirage(0, null));
        sender.other = simulation.add(new Mirage(first, task));
        simulation.run();
    }

    private static int one() {
        return 1;
    }

    public static void drawsWithoutEnd() {
        run(2, members -> Sim.random().ints(0, members).distinct().limit(3).sum());
    }

    public static void generatesWithoutEnd() {
        run(
                -1,
                wanted -> IntStream.generate(Mirage::one)
                        .limit(wanted < 0 ? Long.MAX_VALUE : wanted)
                        .sum());
    }

    public static void countsWithoutEnd() {
        run(62, bits -> LongStream.range(0, 1L << bits).boxed().distinct().count());
    }

    /** The inner loops have no polls. */
    public static void nestsLongLoops() {
        run(200_000_000, side -> {
            long sum = 0;
            for (int row = 0; row < side; row++) {
                for (int column = 0; column < side; column++) {
                    sum = sum * 31 + (row ^ column);
                }
                for (int draw = 0; draw < side / 10; draw++) {
                    sum += Sim.random().nextInt();
                }
            }
            return sum;
        });
    }

    public static void backtracksInMatcher() {
        run(
                80,
                length ->
                        Pattern.compile("(a*)*\\1b").matcher("a".repeat(length)).find() ? 1 : 0);
    }

    public static void backtracksInString() {
        run(80, length -> "a".repeat(length).replaceAll("(a*)*\\1b", "").length());
    }

    public static void raisesToHugePower() {
        run(500_000_000, exponent -> BigInteger.valueOf(7).pow(exponent).bitLength());
    }

    public static void seeksHugePrime() {
        run(
                100_000,
                bits -> BigInteger.ONE.shiftLeft(bits).nextProbablePrime().longValue()
                        + BigInteger.probablePrime(bits, new Random(1)).longValue());
    }

    public static void drawsHugePrime() {
        run(100_000, bits -> new BigInteger(bits, 20, new Random(1)).longValue());
    }

    public static void squaresAgainAndAgain() {
        run(1000, times -> {
            BigInteger number = BigInteger.valueOf(3);
            for (int i = 0; i < times; i++) {
                number = number.multiply(number);
            }
            return number.bitLength();
        });
    }

    public static void raisesModuloAgainAndAgain() {
        run(1_000_000, times -> {
            BigInteger modulus = BigInteger.ONE.shiftLeft(3000).subtract(BigInteger.ONE);
            BigInteger number = BigInteger.TEN;
            for (int i = 0; i < times; i++) {
                number = number.modPow(modulus, modulus);
            }
            return number.longValue();
        });
    }

    public static void spellsOutHugeDecimal() {
        run(
                900_000_000,
                exponent -> new BigDecimal("1e" + exponent).add(BigDecimal.ONE).precision());
    }

    public static void makesHugeArray() {
        run(1 << 30, length -> new long[length].length + new int[length][length].length);
    }

    public static void makesHugeList() {
        run(1 << 30, length -> new ArrayList<String>(length).size());
    }

    public static void makesHugeText() {
        run(1 << 29, length -> "ab".repeat(length).length() + new StringBuilder(length).length());
    }
}
