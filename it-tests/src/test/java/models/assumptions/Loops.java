package models.assumptions;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;

/** Loops that prepare their arrays, call an accessor's copy or are split, and meet what they were not prepared for. */
public final class Loops {
    private static final int LENGTH = 48;

    /** Without it, the JVM leaves out the message of an exception that is thrown often. */
    public static final String KEEP_MESSAGES = "-XX:-OmitStackTraceInFastThrow";

    private long[] cells = new long[LENGTH];
    private long[] spare = new long[LENGTH];
    private Grid grid = new Grid();
    private final Item item = new Item(1);
    private final Item[] items = {item, new Item(2), new Item(3), new Item(4)};

    private static class Grid {
        long[][] rows = new long[3][LENGTH];
        final Item[] slots = {new Item(1), new Item(2)};
        final int[] order = {1, 0};

        long add(int row, int column, long amount) {
            return rows[row][column] += amount;
        }

        Item slot(int index) {
            return slots[index];
        }

        int rank(int index) {
            return order[index];
        }

        private long corner(int column) {
            return rows[0][column];
        }
    }

    private static final class Mirrored extends Grid {
        final long[] edge = new long[LENGTH];

        @Override
        long add(int row, int column, long amount) {
            return edge[LENGTH - 1 - column] -= amount;
        }

        /** Overrides nothing. */
        private long corner(int column) {
            return edge[column];
        }
    }

    private static final class Item {
        long weight;

        Item(long weight) {
            this.weight = weight;
        }

        long weight() {
            return weight;
        }
    }

    private Loops() {}

    public static void arrayBecomesShared() {
        Peer.run(Loops::new, (self, tick) -> {
            if (tick == Peer.MIDWAY && self.id() % 2 == 0) {
                long[] cells = self.state.cells;
                long[] row = self.state.grid.rows[1];
                Loops taker = self.next.state;
                self.next.schedule(0.5, () -> {
                    taker.cells = cells;
                    taker.grid.rows[1] = row;
                });
            }
            return self.state.stir(tick) + addToRow(self.state.grid, tick);
        });
    }

    public static void arrayIsSwappedInLoop() {
        Peer.run(Loops::new, (self, tick) -> {
            Loops own = self.state;
            Loops other = tick < Peer.MIDWAY ? own : self.next.state;
            long sum = 0;
            for (int i = 0; i < LENGTH; i++) {
                sum += own.cells[i] += tick + i;
                if (i == tick % LENGTH) {
                    long[] used = own.cells;
                    own.cells = other.spare;
                    other.spare = used;
                }
            }
            return sum;
        });
    }

    public static void arrayIsAnothers() {
        Peer.run(Loops::new, (self, tick) -> {
            Loops holder = tick >= Peer.MIDWAY && tick % 3 == self.id() % 3 ? self.next.state : self.state;
            return holder.stir(tick) + addToRow(holder.grid, tick);
        });
    }

    public static void receiverIsSubclass() {
        Peer.run(Loops::new, (self, tick) -> {
            if (tick == Peer.MIDWAY) {
                self.state.grid = new Mirrored();
            }
            Grid grid = self.state.grid;
            long sum = addToRow(grid, tick);
            for (int i = 0; i < LENGTH; i++) {
                sum = sum * 31 + grid.corner(i);
            }
            return sum + (grid instanceof Mirrored mirrored ? mirrored.corner(0) : 0);
        });
    }

    public static void nullsInAccessors() {
        Peer.run(Loops::new, (self, tick) -> {
            Loops own = self.state;
            Grid grid = own.grid;
            if (tick == Peer.MIDWAY) {
                grid.rows[2] = null;
                grid.slots[1] = null;
                own.items[1] = null;
            }
            Grid receiver = tick > Peer.MIDWAY && tick % 4 == 0 ? null : grid;
            return orMessage(self, tick, () -> addToRow(receiver, tick))
                    + orMessage(self, tick, () -> weighSlots(grid))
                    + orMessage(self, tick, () -> weighInOrder(grid, own.items));
        });
    }

    public static void splitScans() {
        Peer.run(Loops::new, (self, tick) -> {
            Item[] items = self.state.items;
            self.state.item.weight += tick;
            if (tick >= Peer.MIDWAY) {
                items[1] = tick % 2 == 0 ? self.next.state.item : self.state.item;
                items[2] = new Item(tick);
                items[3] = tick % 50 == 0 ? null : self.next.next.state.item;
            }
            List<Item> list = new ArrayList<>();
            for (Item item : items) {
                list.add(item);
            }
            return orMessage(self, tick, () -> scan(items, tick)) + orMessage(self, tick, () -> scan(list));
        });
    }

    /** The first read of an iteration leaves the loop for its copy, in which the second meets the null. */
    public static void nullAfterSlowPath() {
        Peer.run(Loops::new, (self, tick) -> {
            Item[] items = self.state.items;
            items[2] = new Item(tick);
            items[3] = tick % 50 == 0 ? null : self.state.item;
            return orMessage(self, tick, () -> scanPairs(items));
        });
    }

    private static long scanPairs(Item[] items) {
        long sum = 0;
        for (int i = 1; i < items.length; i++) {
            Item left = items[i - 1];
            Item right = items[i];
            sum = sum * 31 + left.weight - right.weight;
        }
        return sum;
    }

    private long stir(int tick) {
        long sum = 0;
        for (int i = 0; i < LENGTH; i += 1 + tick % 20) {
            sum += cells[i] += tick;
        }
        return sum;
    }

    private static long addToRow(Grid grid, int tick) {
        int row = tick % 3;
        long sum = 0;
        for (int i = 0; i < LENGTH; i++) {
            sum += grid.add(row, i, tick + i);
        }
        return sum;
    }

    private static long weighSlots(Grid grid) {
        long sum = 0;
        for (int i = 0; i < 2; i++) {
            sum += grid.slot(i).weight;
        }
        return sum;
    }

    private static long weighInOrder(Grid grid, Item[] items) {
        long sum = 0;
        for (int i = 0; i < 2; i++) {
            sum += items[grid.rank(i)].weight;
        }
        return sum;
    }

    private static long scan(Item[] items, int tick) {
        long sum = 0;
        for (Item item : items) {
            long weight = item.weight;
            if ((weight + tick) % 5 == 0) {
                item.weight++;
                continue;
            }
            sum = sum * 31 + weight;
        }
        return sum;
    }

    private static long scan(List<Item> items) {
        long sum = 0;
        for (Item item : items) {
            sum = sum * 31 + item.weight();
        }
        return sum;
    }

    private static long orMessage(Peer<?> self, int tick, LongSupplier loop) {
        try {
            return loop.getAsLong();
        } catch (NullPointerException refused) {
            if (self.id() == 0 && tick < Peer.MIDWAY + 5) {
                System.out.println(refused.getMessage());
            }
            return refused.getMessage().hashCode();
        }
    }
}
