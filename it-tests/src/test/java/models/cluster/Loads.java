package models.cluster;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** Models that strain a node's heap, its cores or its life. */
public final class Loads {
    private static final int BLOCKS = 90;

    /** Small enough to leave the collector's regions well filled. */
    private static final int ROWS = 64;

    private static final int WORDS = 4096;

    private Loads() {}

    /** Holds 2 MB. */
    private static final class Block extends LogicalProcess {
        List<Block> all;
        long[][] table;
        long steps;

        Block fill() {
            table = new long[ROWS][WORDS];
            for (long[] row : table) {
                Arrays.fill(row, 1);
            }
            return this;
        }

        @Override
        protected void start() {
            if (table == null) {
                fill();
            }
            Block next = all.get(Sim.random().nextInt(BLOCKS));
            table[Sim.random().nextInt(ROWS)][Sim.random().nextInt(WORDS)] +=
                    steps++ % 16 == 15 ? next.table[0][0]++ : id();
            schedule(1, this::start);
        }
    }

    private static void giant(UnaryOperator<Block> setUp) {
        var simulation = new Simulation();
        List<Block> blocks = new ArrayList<>();
        for (int i = 0; i < BLOCKS; i++) {
            blocks.add(simulation.add(setUp.apply(new Block())));
        }
        blocks.forEach(block -> block.all = blocks);
        for (int end = 20; end <= 40; end += 20) {
            simulation.runUntil(end);
            long digest = 0;
            for (Block block : blocks) {
                for (long[] row : block.table) {
                    digest = 31 * digest + Arrays.hashCode(row);
                    row[end]++;
                }
            }
            System.out.println(digest);
        }
    }

    /** Makes its 180 MB before the run. */
    public static void builtInMain() {
        giant(Block::fill);
    }

    /** Makes them in its first events. */
    public static void builtInEvents() {
        giant(block -> block);
    }

    private static final class Packet {
        final byte[] payload = new byte[40_000];
        Packet reply;
    }

    /** Sends 360 MB, of which little is alive at a time. Each request and its reply end up as a cycle over two nodes. */
    public static void churn() {
        Site.<Packet>run(750, id -> null, (site, other) -> {
            var request = new Packet();
            other.schedule(0.1, () -> {
                var reply = new Packet();
                reply.reply = request;
                request.reply = reply;
                site.schedule(0.1, () -> site.note(reply.payload[7]++));
            });
        });
    }

    /** Runs 20 simulations of 18 MB, and keeps a little of each. */
    public static void series() {
        List<long[]> kept = new ArrayList<>();
        for (int i = 0; i < 20; i++) {
            var sites = Site.<long[][]>run(4, id -> null, (site, other) -> {
                site.state = site.state == null ? new long[96][WORDS] : site.state;
                site.note(other.state == null ? 0 : other.state[0][0]++);
            });
            kept.add(sites.get(5).state[0]);
        }
        System.out.println(kept.stream().map(row -> row[0]).toList());
    }

    /** Runs 20 simulations that each share 8 MB. */
    public static void sharedTables() {
        for (int i = 0; i < 20; i++) {
            long[] table = new long[1 << 20];
            Site.run(40, id -> table, (site, other) -> site.note(site.state.length + other.digest));
        }
    }

    /** All the work is on the last node. */
    public static void skewed() {
        var simulation = new Simulation();
        var sites = Site.addTo(simulation, id -> id, (site, other) -> {
            long word = site.digest | 1;
            for (int i = 0; site.id() >= 3 && i < 400_000; i++) {
                word ^= word << 13;
                word ^= word >>> 7;
            }
            site.digest = word;
        });
        simulation.runUntil(2500);
        Site.print(sites);
    }

    /** All the work is on the last quarter of the processes, which one worker of the last node has at first. */
    public static void skewedWithinNode() {
        var simulation = new Simulation();
        List<Grinder> all = new ArrayList<>();
        for (int id = 0; id < 32; id++) {
            all.add(simulation.add(new Grinder(id < 24 ? 0 : 20_000)));
        }
        simulation.runUntil(4000);
        System.out.println(all.stream().mapToLong(grinder -> grinder.word).sum());
    }

    private static final class Grinder extends LogicalProcess {
        final int rounds;
        long word = 1;

        Grinder(int rounds) {
            this.rounds = rounds;
        }

        @Override
        protected void start() {
            long next = word;
            for (int i = 0; i < rounds; i++) {
                next ^= next << 13;
                next ^= next >>> 7;
            }
            word = next;
            schedule(1, this::start);
        }
    }

    /** Has a rendezvous in nearly every event. */
    public static void entangled() {
        var simulation = new Simulation();
        var sites = Site.addTo(simulation, id -> 0, (site, other) -> site.note(other.digest++));
        simulation.runUntil(300_000);
        Site.print(sites);
    }

    /** Prints numbered lines for ever, and has a rendezvous in nearly every event. */
    public static void endless() {
        var simulation = new Simulation();
        Site.addTo(simulation, id -> 0, (site, other) -> {
            site.note(other.digest++);
            if (site.id() == 5) {
                System.out.println("line " + ++site.state);
            }
        });
        simulation.run();
    }
}
