package models.report;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Shops with one habit that costs time. The arguments are the habit, the number of shops and the end time. A comment marks
 * each line that a report must name.
 */
public final class Town {
    enum Habit {
        NONE,
        NUMBERS,
        PEEKS,
        BORROWS,
        PHONES,
        RESTOCKS,
        MIXES,
        FAILS,
        EXITS
    }

    static long nextOrder;

    static final class Shop extends LogicalProcess {
        final List<Shop> all;
        final Habit habit;
        final List<Long> receipts = new ArrayList<>(List.of(1L));
        final long[] shelves;
        long stock = 1;
        long sold;

        Shop(List<Shop> all, Habit habit) {
            this.all = all;
            this.habit = habit;
            shelves = new long[habit == Habit.RESTOCKS ? 2000 : 0];
        }

        @Override
        protected void start() {
            serve();
        }

        void serve() {
            stock = churn(stock + id(), 1000);
            Shop other = all.get(Sim.random().nextInt(all.size()));
            switch (habit) {
                case NUMBERS -> sold += nextOrder++; // numbers
                case PEEKS -> sold += other.stock++; // peeks
                case BORROWS -> other.receipts.set(0, sold++); // borrows
                case PHONES -> other.schedule(0, () -> other.sold++); // phones
                case RESTOCKS -> restock();
                case MIXES -> mix(other);
                case FAILS, EXITS -> quitLate();
                case NONE -> {}
            }
            schedule(Sim.random().nextExponential(), this::serve); // restocks
        }

        void mix(Shop other) {
            sold += other.stock++;
            if (Sim.random().nextInt(1000) == 0) {
                sold += nextOrder++; // mixes
            }
        }

        void restock() {
            for (int shelf = 0; shelf < shelves.length; shelf++) {
                shelves[shelf] += stock;
            }
        }

        void quitLate() {
            if (Sim.now() > 5 && habit == Habit.EXITS) {
                System.exit(7);
            } else if (Sim.now() > 5) {
                throw new IllegalStateException("sold out");
            }
        }
    }

    private Town() {}

    static long churn(long seed, int rounds) {
        long value = seed;
        for (int round = 0; round < rounds; round++) {
            value = (value ^ value >>> 29) * 0x9E3779B97F4A7C15L + 1;
        }
        return value;
    }

    public static void main(String[] arguments) {
        Simulation simulation = new Simulation();
        Habit habit = Habit.valueOf(arguments[0].toUpperCase(Locale.ROOT));
        List<Shop> shops = new ArrayList<>();
        for (int count = Integer.parseInt(arguments[1]); count > 0; count--) {
            shops.add(simulation.add(new Shop(shops, habit)));
        }
        System.out.println(simulation.runUntil(Double.parseDouble(arguments[2])));
        long digest = 0;
        for (Shop shop : shops) {
            digest = 31 * digest + shop.stock + shop.sold + shop.receipts.get(0);
        }
        System.out.println(digest);
    }
}
