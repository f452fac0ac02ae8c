package models.assumptions;

import dev.weft.Sim;

/** Class initialisers that an event starts without naming their class, or that nothing should start. */
public final class Initialisations {
    private Initialisations() {}

    private static double announce(String name) {
        System.out.println(name + " at "
                + (Sim.inEvent() ? Sim.now() + " in " + Sim.process().id() : "no time"));
        return Sim.inEvent() ? Sim.now() : -1;
    }

    private interface Dated {
        double SINCE = announce("Dated");

        default double age() {
            return Sim.now() - SINCE;
        }
    }

    private interface Discount extends Dated {
        double UNUSED = announce("Discount");

        double of(double price);
    }

    private interface Marker {
        double SINCE = announce("Marker");

        default void mark() {}
    }

    private static class Settings {
        static Object label;
        static int rate = 1;
    }

    private static final class RushHour extends Settings {
        static final Object NAME = new Object();

        static {
            rate = 5;
        }
    }

    public static void byLambda() {
        Peer.run(Object::new, (self, tick) -> {
            if (tick > Peer.MIDWAY + 20) {
                ((Runnable & Marker) () -> {}).run();
            }
            if (tick > Peer.MIDWAY) {
                Discount half = price -> price / 2;
                return (long) half.of(half.age());
            } else if (tick == Peer.MIDWAY) {
                System.out.println("full price");
            }
            return 0;
        });
    }

    public static void notByScan() {
        RushHour.label = new Object();
        Peer.run(Object::new, (self, tick) -> Settings.rate);
    }
}
