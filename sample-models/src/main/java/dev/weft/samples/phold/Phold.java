package dev.weft.samples.phold;

import dev.weft.LogicalProcess;
import dev.weft.Results;
import dev.weft.Sim;
import dev.weft.Simulation;
import dev.weft.samples.parameters.Parameter;
import dev.weft.samples.parameters.Parameters;
import java.util.Arrays;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.random.RandomGenerator;

/** A fixed population of events. Each one does some work and schedules its successor, here or on a random process. */
public final class Phold {
    public record Settings(
            @Parameter(value = "1024", min = 1, help = "number of processes")
            int processes,

            @Parameter(value = "16", help = "pending events for each process")
            int population,

            @Parameter(value = "0.25", max = 1, help = "share of events sent to a random process")
            double remote,

            @Parameter(value = "0.1", max = 1, help = "least delay; an exponential part brings the mean to 1")
            double lookahead,

            @Parameter(value = "1000", help = "rounds of arithmetic in each event")
            int work,

            @Parameter(value = "140", help = "simulated time to run")
            double end) {}

    final Node[] nodes;
    private final Settings settings;

    Phold(Settings settings) {
        this.settings = settings;
        nodes = new Node[settings.processes()];
    }

    public static void main(String[] args) {
        Phold model = new Phold(Parameters.parseOrExit(Settings.class, args));
        model.run();
        model.print();
    }

    void run() {
        Simulation simulation = new Simulation();
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = simulation.add(new Node());
        }
        simulation.runUntil(settings.end());
    }

    private void print() {
        LongSummaryStatistics hops =
                Arrays.stream(nodes).mapToLong(node -> node.hops).summaryStatistics();
        long sentAway = Arrays.stream(nodes).mapToLong(node -> node.sentAway).sum();
        long checksum = Arrays.stream(nodes).mapToLong(node -> node.state).reduce(0, (sum, state) -> 31 * sum + state);
        System.out.printf(Locale.ROOT, "PHOLD: %,d processes until time %s%n", nodes.length, settings.end());
        System.out.printf(Locale.ROOT, "hops            %,d%n", hops.getSum());
        System.out.printf(Locale.ROOT, "to another      %,d%n", sentAway);
        System.out.printf(Locale.ROOT, "for a process   %,d to %,d%n", hops.getMin(), hops.getMax());
        System.out.printf(Locale.ROOT, "checksum        %016x%n", checksum);
        Results.record("hops", (double) hops.getSum());
        Results.record("sent to another", (double) sentAway);
    }

    final class Node extends LogicalProcess {
        long hops;
        long sentAway;
        long state = 1;

        @Override
        protected void start() {
            for (int i = 0; i < settings.population(); i++) {
                sendTo(this);
            }
        }

        private void hop() {
            hops++;
            state = churn(31 * state + Double.doubleToLongBits(Sim.now()));
            RandomGenerator random = Sim.random();
            sendTo(random.nextDouble() < settings.remote() ? nodes[random.nextInt(nodes.length)] : this);
        }

        private void sendTo(Node next) {
            if (next != this) {
                sentAway++;
            }
            double lookahead = settings.lookahead();
            next.schedule(lookahead + (1 - lookahead) * Sim.random().nextExponential(), next::hop);
        }

        private long churn(long bits) {
            for (int round = settings.work(); round > 0; round--) {
                bits = (bits ^ (bits >>> 29)) * 0x9E3779B97F4A7C15L + round;
            }
            return bits;
        }
    }
}
