package models.habits;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import dev.weft.toolkit.statistics.Histogram;
import dev.weft.toolkit.statistics.Tally;
import dev.weft.toolkit.statistics.TimeWeighted;
import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** Processes that share state in the way that the first argument names. The second is the end time. */
public final class Sharing extends LogicalProcess {
    private static final List<Meter> METERS = new ArrayList<>();
    private static final Properties SETTINGS = new Properties();
    private static final Map<String, Integer> LIMITS = new ConcurrentHashMap<>(Map.of("most", 5));
    private static final Tally WAITS = new Tally();
    private static final Histogram SPREAD = new Histogram(0, 4, 8);
    private static final TimeWeighted LEVEL = new TimeWeighted();
    private static final SummaryStatistics LIBRARYS = new SummaryStatistics();
    private static final BlockingQueue<Long> HANDED = new LinkedBlockingQueue<>();
    private static final StringBuilder TEXT = new StringBuilder();
    private static final PrintWriter CONSOLE = new PrintWriter(System.out, true);

    private static String way;
    private static Writer full;
    private static long served;

    private final Meter meter = new Meter();
    private long word;

    private static final class Meter {
        long jobs;

        Meter() {
            METERS.add(this);
        }
    }

    @Override
    protected void start() {
        schedule(Sim.random().nextExponential(), this::start);
        try {
            share(Sim.random().nextExponential());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void share(double wait) throws IOException {
        switch (way) {
            case "registry" ->
                word += ++meter.jobs + Integer.parseInt(SETTINGS.getProperty("step")) + LIMITS.get("most");
            case "collectors" -> {
                WAITS.add(wait);
                SPREAD.add(wait);
                LEVEL.add(wait - 1);
                LIBRARYS.addValue(wait);
            }
            case "refused" -> WAITS.add(Sim.now() > 100 ? Double.NaN : wait);
            case "writer" -> CONSOLE.printf("%d %.2f%n", id(), wait);
            case "full" -> {
                System.out.print(id());
                served++;
                full.write("waited ");
                full.write(wait + "\n");
                word++;
            }
            case "many" -> {
                for (int i = 0; i < 2000; i++) {
                    served += i;
                }
            }
            case "consumer" -> HANDED.add(++word + id());
            default -> throw new IllegalArgumentException(way);
        }
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        way = arguments[0];
        SETTINGS.setProperty("step", "3");
        full = way.equals("full")
                ? new BufferedWriter(new OutputStreamWriter(new FileOutputStream("/dev/full")))
                : null;
        var consumer = new Thread(Sharing::consume);
        if (way.equals("consumer")) {
            consumer.start();
        }
        var simulation = new Simulation();
        var all = new ArrayList<Sharing>();
        for (int i = 0; i < 16; i++) {
            all.add(simulation.add(new Sharing()));
        }
        try {
            simulation.runUntil(Double.parseDouble(arguments[1]));
        } catch (UncheckedIOException | IllegalArgumentException thrown) {
            System.out.println(thrown);
            Arrays.stream((thrown.getCause() == null ? thrown : thrown.getCause()).getStackTrace())
                    .takeWhile(frame -> !frame.getMethodName().equals("start"))
                    .forEach(System.out::println);
        }
        HANDED.add(-1L);
        consumer.join();
        System.out.println(all.stream().map(process -> process.word).toList() + " " + served + " "
                + TEXT.toString().hashCode());
        System.out.println(WAITS.variance() + " " + SPREAD + " " + LEVEL.value() + " " + LEVEL.max() + " "
                + LIBRARYS.getVariance());
    }

    private static void consume() {
        try {
            for (long taken = HANDED.take(); taken >= 0; taken = HANDED.take()) {
                TEXT.append(taken);
            }
        } catch (InterruptedException unexpected) {
            throw new IllegalStateException(unexpected);
        }
    }
}
