package models.tuning;

import dev.weft.Event;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.function.Supplier;

/** One model for each way in which the kernel tunes itself. */
final class Models {
    private static final int NODES = 32;

    private Models() {}

    static List<Node> build(String name, Simulation simulation) {
        Supplier<Node> maker = switch (name) {
            case "keepers" -> Keeper::new;
            case "rewriters" -> Rewriter::new;
            case "scatterers" -> Scatterer::new;
            case "cliques" -> Member::new;
            case "travellers" -> () -> new Inn(false, false);
            case "laden" -> () -> new Inn(true, false);
            case "watched" -> () -> new Inn(true, true);
            case "roamer" -> Region::new;
            case "lopsided" -> Lopsided::new;
            case "pricers" -> {
                var prices = new Properties();
                prices.setProperty("bread", "2");
                yield () -> new Pricer(prices);
            }
            case "chain" -> Link::new;
            default -> throw new IllegalArgumentException(name);
        };
        var nodes = new ArrayList<Node>();
        for (int i = 0; i < NODES; i++) {
            nodes.add(simulation.add(maker.get()));
        }
        List<Node> all = List.copyOf(nodes);
        all.forEach(node -> node.all = all);
        return all;
    }

    static final class Cell {
        long value;
    }

    /** Holds each new object both in a field and in a pending event, so a replay that splits the two shows. */
    static final class Keeper extends Node {
        final Cell[] cells = new Cell[4];
        final long[][] rows = new long[4][];
        int turn;
        Event timeout;

        @Override
        void act() {
            int slot = turn++ % cells.length;
            var cell = new Cell();
            long[] row = {digest, turn};
            cells[slot] = cell;
            rows[slot] = row;
            for (int i = 0; i < cells.length && i < turn; i++) {
                note(cells[i].value++ + rows[i][0]++);
            }
            if (turn % 23 == 0) {
                note(timeout.cancel() ? 1 : 2);
            }
            timeout = schedule(3 * Sim.random().nextDouble(), () -> {
                note((cells[slot] == cell ? 1 : 0) + (rows[slot] == row ? 2 : 0));
                note(cell.value += row[0] += 7);
            });
            if (turn % 17 == 0) {
                Node to = anyNode();
                long news = digest;
                to.schedule(0.01, () -> to.note(news));
            }
        }
    }

    static final class Rewriter extends Node {
        final Cell[] cells = new Cell[200];

        @Override
        void act() {
            for (int i = 0; i < cells.length; i++) {
                if (cells[i] == null) {
                    cells[i] = new Cell();
                }
                note(cells[i].value += digest);
            }
        }
    }

    /** Writes too few elements for a copy in each event to pay, and so many that one copy for many events does. */
    static final class Scatterer extends Node {
        final long[] table = new long[1 << 13];

        @Override
        void act() {
            for (int i = 0; i < 200; i++) {
                note(table[(int) (digest * 0x9E3779B97F4A7C15L >>> 51)] += i + 1);
            }
        }
    }

    /** Meets another process while the JDK holds the monitor of a table that all of them read. */
    static final class Pricer extends Node {
        final Properties prices;

        Pricer(Properties prices) {
            this.prices = prices;
        }

        @Override
        void act() {
            prices.forEach((name, price) -> visit(anyNode()));
        }
    }

    /** Meets only those whose ids are the same modulo 8. */
    static final class Member extends Node {
        @Override
        void act() {
            work(200);
            visit(all.get((id() + 8 * (1 + Sim.random().nextInt(3))) % NODES));
        }
    }

    static final class Traveller {
        final List<Integer> route = new ArrayList<>();
        final long[] purse = new long[4];
        long stamps;
    }

    /** Passes travellers on, and may look at the last one again after it has left. */
    static final class Inn extends Node {
        final boolean laden;
        final boolean watching;
        Traveller last;

        Inn(boolean laden, boolean watching) {
            this.laden = laden;
            this.watching = watching;
        }

        @Override
        protected void start() {
            host(new Traveller());
            if (watching) {
                keepActing();
            }
        }

        @Override
        void act() {
            if (Sim.random().nextInt(8) == 0) {
                note(last.stamps++ + last.purse[0]++ + last.route.size());
            }
        }

        void host(Traveller guest) {
            note(guest.stamps += id());
            if (laden) {
                guest.route.add(id());
                note(guest.route.size() > 5 ? guest.route.remove(0) : 0);
                note(guest.purse[id() % 4] += digest);
            }
            Inn next = (Inn) anyNode();
            next.schedule(0.5 + Sim.random().nextDouble(), () -> next.host(guest));
            if (watching) {
                last = guest;
                guest.stamps ^= digest;
            }
        }
    }

    /** The first process walks past all the others. */
    static final class Region extends Node {
        int steps;

        @Override
        void act() {
            work(200);
            if (id() == 0) {
                visit(all.get(1 + steps++ % (NODES - 1)));
            }
        }
    }

    /** All the work lies in the first quarter of the ids. */
    static final class Lopsided extends Node {
        @Override
        void act() {
            work(id() < NODES / 4 ? 5000 : 1);
        }
    }

    /** Only one event is ever pending. */
    static final class Link extends Node {
        @Override
        protected void start() {
            if (id() == 0) {
                act();
            }
        }

        @Override
        void act() {
            Node next = all.get((id() + NODES / 2 + 1) % NODES);
            long news = digest;
            next.schedule(0.05, () -> {
                next.note(news + 1);
                next.act();
            });
        }
    }
}
