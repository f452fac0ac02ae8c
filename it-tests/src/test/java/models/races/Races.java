package models.races;

import dev.weft.Event;
import dev.weft.LogicalProcess;
import dev.weft.Simulation;

/**
 * A few events on three processes, whose times the rules in {@code races/*.btm} name. A scene is played twice: from time
 * 0, so that all its code is linked, and from time 100 under the rules.
 */
public final class Races {
    private Races() {}

    static final class Bag {
        final long[] coins = new long[1];
        int trips;
    }

    static final class Party extends LogicalProcess {
        long digest = 1;
        double lastNews = -1;
        Event handle;
        long[] spare;

        void note(long value) {
            digest = digest * 31 + value;
        }

        void visit(Party other) {
            note(other.digest);
            other.note(digest);
        }

        void tell(Party other, double time) {
            long news = digest;
            handle = other.scheduleAt(time, () -> {
                other.note(news);
                other.lastNews = time;
            });
        }

        /** Sends the bag, whose coins then get a second holder; or, after news, only the coins. */
        void send(Party other, Bag bag, double zero) {
            if (lastNews > zero) {
                long[] coins = bag.coins;
                other.scheduleAt(zero + 25, () -> other.note(coins[0] += 10));
            } else {
                other.scheduleAt(zero + 15, () -> {
                    bag.trips++;
                    other.scheduleAt(zero + 20, () -> other.spare = bag.coins);
                });
            }
        }

        /** In time order the news has come. */
        void awaitNews(Party visited, Party informed, double zero) {
            visit(visited);
            while (informed.lastNews < zero) {
                digest++;
            }
        }

        void recall() {
            note(handle.cancel() ? 2 : 3);
        }
    }

    private static void stage(String scene, double zero, Party a, Party b, Party c) {
        switch (scene) {
            case "straggler" -> {
                a.scheduleAt(zero + 5, () -> a.visit(b));
                c.scheduleAt(zero + 1, () -> c.tell(b, zero + 2));
            }
            case "embrace" -> {
                a.scheduleAt(zero + 1, () -> a.visit(b));
                b.scheduleAt(zero + 2, () -> b.visit(a));
            }
            case "annihilation" -> {
                a.scheduleAt(zero + 5, () -> a.tell(b, zero + (a.lastNews > zero ? 7 : 6)));
                b.scheduleAt(zero + 3, () -> b.note(5));
                c.scheduleAt(zero + 1, () -> c.tell(a, zero + 2));
            }
            case "early-cancel" -> {
                a.scheduleAt(zero + 1, () -> a.tell(b, zero + 6));
                a.scheduleAt(zero + 2, a::recall);
                b.scheduleAt(zero + 3, () -> b.note(5));
            }
            case "late-cancel" -> {
                a.tell(b, zero + 6);
                a.scheduleAt(zero + 2, a::recall);
            }
            case "endless" -> {
                c.scheduleAt(zero + 1, () -> c.tell(a, zero + 2));
                c.scheduleAt(zero + 5, () -> c.tell(a, zero + 6));
                b.scheduleAt(zero + 4, () -> b.awaitNews(c, a, zero));
            }
            case "transit" -> {
                a.scheduleAt(zero + 1, () -> a.tell(b, zero + 2));
                b.scheduleAt(zero + 5, () -> b.note(5));
            }
            case "recalled-payload" -> {
                if (zero == 0) {
                    // Teaches the kernel that bags travel.
                    stageBag(zero, a, b);
                }
                double start = zero + 30;
                stageBag(start, a, b);
                c.scheduleAt(start + 1, () -> c.tell(a, start + 7));
                c.scheduleAt(start + 2, () -> c.tell(a, start + 3));
            }
            default -> throw new IllegalArgumentException(scene);
        }
    }

    private static void stageBag(double zero, Party a, Party b) {
        var bag = new Bag();
        a.scheduleAt(zero + 5, () -> a.note(bag.coins[0]++));
        a.scheduleAt(zero + 10, () -> a.send(b, bag, zero));
    }

    public static void main(String[] args) {
        var simulation = new Simulation();
        Party a = simulation.add(new Party());
        Party b = simulation.add(new Party());
        Party c = simulation.add(new Party());
        for (int zero = 0; zero <= 100; zero += 100) {
            stage(args[0], zero, a, b, c);
            System.out.println(simulation.runUntil(zero + 100));
            System.out.println(a.digest + " " + b.digest + " " + c.digest);
        }
    }
}
