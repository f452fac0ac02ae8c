package dev.weft.samples.phold;

import dev.weft.Approximation;
import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import dev.weft.samples.figures.Figures;
import dev.weft.samples.parameters.Parameter;
import dev.weft.samples.parameters.Parameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;
import java.util.random.RandomGenerator;

/** PHOLD whose events rewrite a list of buffers, and now and then move one to a random process. */
public final class BufferPhold {
    public record Settings(
            @Parameter(value = "100", min = 1, help = "number of processes")
            int processes,

            @Parameter(value = "8", max = 100_000, help = "buffers for each process at the start")
            int buffers,

            @Parameter(value = "256", min = 1, max = 1_000_000, help = "mean number of 8-byte words in a buffer")
            int words,

            @Parameter(value = "0.25", max = 1, help = "share of events sent to a random process")
            double remote,

            @Parameter(value = "0.1", max = 1, help = "chance that an event moves a buffer")
            double moving,

            @Parameter(value = "5000", help = "simulated time to run")
            double end,

            @Parameter(value = "0", max = 1, help = "share of each period in which rollbacks are approximated")
            double approximate,

            @Parameter(
                    value = "500",
                    min = 0.001,
                    help = "simulated time of an exact and an approximated phase together")
            double period,

            @Parameter(value = "1", max = 1, help = "share of each buffer that is rebuilt after such a rollback")
            double rebuilt) {}

    final List<Node> nodes = new ArrayList<>();

    private final Settings settings;

    BufferPhold(Settings settings) {
        this.settings = settings;
    }

    public static void main(String[] args) {
        BufferPhold model = new BufferPhold(Parameters.parseOrExit(Settings.class, args));
        model.run();
        model.print();
    }

    void run() {
        Simulation simulation = new Simulation();
        for (int i = 0; i < settings.processes(); i++) {
            nodes.add(simulation.add(new Node()));
        }
        simulation.runUntil(settings.end());
    }

    long total(ToLongFunction<Node> count) {
        return nodes.stream().mapToLong(count).sum();
    }

    private void print() {
        System.out.printf(
                Locale.ROOT, "PHOLD with buffers: %,d processes until time %s%n", nodes.size(), settings.end());
        Figures.count("hops", total(node -> node.hops));
        Figures.count("buffers moved", total(node -> node.received));
        Figures.count("buffers on their way", total(node -> node.sent - node.received));
        Figures.count("buffers held", total(node -> node.buffers.size()));
        Figures.checksum(
                total(node -> node.buffers.stream().mapToLong(Arrays::hashCode).sum()));
    }

    /** The list of buffers is core, and what is in them is not. */
    final class Node extends LogicalProcess {
        final List<long[]> buffers = new ArrayList<>();
        long hops;
        long sent;
        long received;

        @Override
        protected void start() {
            for (int i = 0; i < settings.buffers(); i++) {
                keep(new long[Sim.random().nextInt(1, 2 * settings.words())]);
            }
            schedule(Sim.random().nextExponential(), this::hop);
            if (settings.approximate() > 0) {
                beExact();
            }
        }

        private void beExact() {
            Approximation.end();
            schedule((1 - settings.approximate()) * settings.period(), () -> {
                Approximation.begin(() -> scramble(settings.rebuilt()));
                schedule(settings.approximate() * settings.period(), this::beExact);
            });
        }

        private void hop() {
            hops++;
            scramble(1);
            RandomGenerator random = Sim.random();
            if (!buffers.isEmpty() && random.nextDouble() < settings.moving()) {
                long[] copy = buffers.remove(random.nextInt(buffers.size())).clone();
                Node taker = nodes.get(random.nextInt(nodes.size()));
                sent++;
                taker.schedule(random.nextExponential(), () -> {
                    taker.received++;
                    taker.keep(copy.clone());
                });
            }
            Node next = random.nextDouble() < settings.remote() ? nodes.get(random.nextInt(nodes.size())) : this;
            next.schedule(random.nextExponential(), next::hop);
        }

        private void keep(long[] buffer) {
            buffers.add(buffer);
            if (settings.approximate() > 0) {
                Approximation.nonCore(buffer);
            }
        }

        /** Writes random data over the first part of every buffer. */
        private void scramble(double share) {
            long bits = Sim.random().nextLong();
            for (long[] buffer : buffers) {
                for (int word = 0, end = (int) (share * buffer.length); word < end; word++) {
                    bits = (bits ^ (bits >>> 29)) * 0x9E3779B97F4A7C15L + word;
                    buffer[word] = bits;
                }
            }
        }
    }
}
