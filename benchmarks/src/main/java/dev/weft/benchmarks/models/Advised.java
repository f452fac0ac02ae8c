package dev.weft.benchmarks.models;

import dev.weft.Event;
import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.ReentrantLock;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.StreamHandler;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Stations whose events take about 2 microseconds, with one fault that the report has advice for. The arguments are the fault, whether the
 * advice is followed, and the end time.
 */
public final class Advised extends LogicalProcess {
    private static final int STATIONS = 1024;
    private static final int WORK = 1000;
    private static final int DEEP = 100_000;
    private static final Random GENERATOR = new Random(1);
    private static final Logger LOG = Logger.getAnonymousLogger();
    private static final Totals TOTALS = new Totals();
    private static final Advised[] ALL = new Advised[STATIONS];

    private static long next;

    /** What holds the model back. */
    public enum Fault {
        GENERATOR,
        COUNTER,
        WATCHED_TOTAL,
        HOT_OBJECT,
        NEIGHBOURS_STATE,
        COLLECTOR,
        EFFECT,
        LOG_ARGUMENT,
        LOCK,
        PARALLEL_STREAM,
        KEPT_ITERATOR,
        RECURSION,
        REFLECTION,
        FILE,
        UNTRACKED,
        NO_DELAY,
        CANCEL,
        SENT_OBJECT,
        SCATTERED_NEIGHBOURS,
        ONE_BUSY_PROCESS,
        SAVING
    }

    private record Setup(Fault fault, boolean followed, Path file, PrintWriter trace, Field word) {}

    private static final class Totals {
        long sum;

        void add(long value) {
            sum += value;
        }

        void addWordOf(int id) {
            sum += wordOf(ALL[id]);
        }

        long take(long value) {
            sum = sum * 3 + value;
            return sum;
        }
    }

    /** The option {@code exclude} can name it. */
    public static final class Mixer {
        private Mixer() {}

        static long mix(long word) {
            return Xorshift.work(word, 0, WORK);
        }
    }

    private final Setup setup;
    private final Totals own = new Totals();
    private final ReentrantLock lock = new ReentrantLock();
    private final CRC32 checksum = new CRC32();
    private final long[] scratch;
    private Iterator<Integer> turns = Collections.emptyIterator();
    private @Nullable Event timeout;
    private long word = 1;
    private long made;

    private Advised(Setup setup) {
        this.setup = setup;
        scratch = new long[setup.fault == Fault.SAVING ? 4096 : 0];
    }

    private static long wordOf(Object station) {
        return ((Advised) station).word;
    }

    @Override
    protected void start() {
        boolean delegates = setup.fault == Fault.ONE_BUSY_PROCESS && !setup.followed;
        if (delegates) {
            ALL[0].schedule(0.1, () -> ALL[0].word = Mixer.mix(ALL[0].word));
        } else {
            word = Mixer.mix(word + id());
        }
        try {
            if (setup.followed) {
                follow();
            } else {
                err();
            }
        } catch (IOException | IllegalAccessException failure) {
            throw new IllegalStateException(failure);
        }
        schedule(0.1 + Sim.random().nextExponential(), this::start);
    }

    private static Advised any() {
        return ALL[Sim.random().nextInt(STATIONS)];
    }

    private static boolean oneIn(int events) {
        return Sim.random().nextInt(events) == 0;
    }

    private void err() throws IOException, IllegalAccessException {
        switch (setup.fault) {
            case GENERATOR -> word += (long) (100 * GENERATOR.nextDouble());
            case COUNTER -> word += next++;
            case WATCHED_TOTAL -> watch(100);
            case HOT_OBJECT -> word += TOTALS.take(word);
            case NEIGHBOURS_STATE -> word += oneIn(4) ? any().own.take(word) : 0;
            case COLLECTOR -> TOTALS.addWordOf(id());
            case EFFECT -> Sim.onCommit(() -> setup.trace.print(word & 1));
            case LOG_ARGUMENT -> log(own);
            case LOCK -> {
                lock.lock();
                try {
                    made++;
                } finally {
                    lock.unlock();
                }
            }
            case PARALLEL_STREAM ->
                word += oneIn(50) ? IntStream.range(0, 8).parallel().sum() : 0;
            case KEPT_ITERATOR -> {
                turns = turns.hasNext() ? turns : List.of(1, 2, 3).iterator();
                word += turns.next();
            }
            case RECURSION -> word += oneIn(2000) ? descend(DEEP) : 0;
            case REFLECTION -> word += setup.word.getLong(this);
            case FILE -> {
                if (oneIn(100)) {
                    Files.writeString(setup.file, word + "\n", StandardOpenOption.APPEND);
                }
            }
            case UNTRACKED -> checksum.update((int) word);
            default -> errBetweenProcesses();
        }
    }

    private void errBetweenProcesses() {
        switch (setup.fault) {
            case NO_DELAY -> send(any(), 0);
            case CANCEL -> {
                if (oneIn(4)) {
                    any().renewTimeout();
                }
            }
            case SENT_OBJECT -> {
                if (oneIn(4)) {
                    Totals parcel = new Totals();
                    Advised to = any();
                    to.schedule(0.5, () -> parcel.take(to.word));
                    schedule(0.5 + Sim.random().nextDouble() / 100, () -> word += parcel.take(1));
                }
            }
            case SCATTERED_NEIGHBOURS ->
                word += ALL[(id() + STATIONS / 2 + Sim.random().nextInt(3)) % STATIONS].own.take(1);
            case SAVING -> {
                Arrays.fill(scratch, word);
                word += scratch[(int) word & 1023];
            }
            default -> {}
        }
    }

    private void follow() {
        switch (setup.fault) {
            case GENERATOR -> word += (long) (100 * Sim.random().nextDouble());
            case COUNTER -> word += Sim.nextId();
            case WATCHED_TOTAL -> watch(50_000);
            case HOT_OBJECT -> word += own.take(word);
            case NEIGHBOURS_STATE -> {
                if (oneIn(4)) {
                    Advised other = any();
                    long sent = word;
                    other.schedule(0.5, () -> {
                        long got = other.own.take(sent);
                        schedule(0.5, () -> word += got);
                    });
                }
            }
            case COLLECTOR -> TOTALS.add(word);
            case EFFECT -> setup.trace.print(word & 1);
            case LOG_ARGUMENT -> log(own.sum);
            case LOCK -> made++;
            case PARALLEL_STREAM -> word += oneIn(50) ? IntStream.range(0, 8).sum() : 0;
            case KEPT_ITERATOR -> word += List.of(1, 2, 3).get((int) (made++ % 3));
            case RECURSION -> word += oneIn(2000) ? Xorshift.work(1, 0, DEEP) : 0;
            case REFLECTION -> word += word;
            case FILE -> {
                if (oneIn(100)) {
                    setup.trace.println(word);
                }
            }
            case UNTRACKED -> made = made * 31 + word;
            default -> followBetweenProcesses();
        }
    }

    private void followBetweenProcesses() {
        switch (setup.fault) {
            case NO_DELAY -> send(any(), 0.5);
            case CANCEL -> {
                if (oneIn(4)) {
                    Advised other = any();
                    other.schedule(0.5, other::renewTimeout);
                }
            }
            case SENT_OBJECT -> {
                if (oneIn(4)) {
                    Advised to = any();
                    to.schedule(0.5, () -> to.own.take(to.word));
                    schedule(0.5 + Sim.random().nextDouble() / 100, () -> word += own.take(1));
                }
            }
            case SCATTERED_NEIGHBOURS -> word += ALL[(id() + 1 + Sim.random().nextInt(3)) % STATIONS].own.take(1);
            case SAVING -> word += word;
            default -> {}
        }
    }

    private void watch(int gap) {
        TOTALS.add(1);
        word += oneIn(gap) ? TOTALS.sum : 0;
    }

    private static void log(Object argument) {
        if (oneIn(100)) {
            LOG.log(Level.INFO, "{0}", argument);
        }
    }

    private static void send(Advised to, double delay) {
        to.schedule(delay, () -> to.made++);
    }

    private void renewTimeout() {
        if (timeout != null) {
            timeout.cancel();
        }
        timeout = schedule(20, () -> made++);
    }

    private static long descend(int depth) {
        return depth == 0 ? 1 : Xorshift.work(descend(depth - 1), 0, 1);
    }

    public static void main(String[] args) throws IOException, NoSuchFieldException {
        Path file = Files.createTempFile("weft-advised", ".txt");
        try (PrintWriter trace = new PrintWriter(Files.newBufferedWriter(file))) {
            Setup setup = new Setup(
                    Fault.valueOf(args[0]),
                    Boolean.parseBoolean(args[1]),
                    file,
                    trace,
                    Advised.class.getDeclaredField("word"));
            LOG.setUseParentHandlers(false);
            LOG.addHandler(new StreamHandler() {
                @Override
                public synchronized void publish(LogRecord line) {
                    trace.println(line.getMessage());
                }
            });
            Simulation simulation = new Simulation();
            Arrays.setAll(ALL, id -> simulation.add(new Advised(setup)));
            double end = Double.parseDouble(args[2]);
            simulation.runUntil(end / 3);
            long startNanos = System.nanoTime();
            simulation.runUntil(end);
            // Following the advice may take more events, so the rate counts the stations' turns.
            System.out.println("events-per-second "
                    + STATIONS * (2 * end / 3 / 1.1) * 1e9 / (double) (System.nanoTime() - startNanos));
        } finally {
            Files.delete(file);
        }
    }
}
