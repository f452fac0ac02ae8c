package models.assumptions;

import dev.weft.Sim;

/** Arrays whose only holder is an event, until they get another. */
public final class Parcels {
    private long[] kept = {0};
    private long[][] table = {{0}};
    private long sum;

    private Parcels() {}

    /** Each receiver writes the array, and sends it on to itself or to another. */
    public static void handedOn() {
        Peer.run(Parcels::new, (self, tick) -> {
            long[] parcel = {tick, 0};
            Peer<Parcels> receiver = tick % 2 == 0 ? self : self.next;
            receiver.schedule(0.25, () -> handle(receiver, parcel, tick < Peer.MIDWAY ? 0 : 3));
            return self.state.sum;
        });
    }

    private static void handle(Peer<Parcels> self, long[] parcel, int hops) {
        parcel[1] += ++parcel[0] + self.state.sum % 7;
        self.state.sum = 31 * self.state.sum + parcel[1];
        Peer<Parcels> receiver = hops % 2 == 0 ? self : self.next;
        if (hops > 0) {
            receiver.scheduleAt(Sim.now() + 0.5, () -> handle(receiver, parcel, hops - 1));
        }
    }

    public static void sentTwice() {
        Peer.run(Parcels::new, (self, tick) -> {
            long[] parcel = {tick, 0};
            self.next.schedule(0.5, () -> handle(self.next, parcel, 0));
            if (tick >= Peer.MIDWAY) {
                self.schedule(tick % 2 == 0 ? 0.25 : 0.75, () -> handle(self, parcel, 0));
            }
            return self.state.sum;
        });
    }

    /** The sender keeps the array or one of its rows, before or after it sends it, and the receiver keeps it too. */
    public static void keptAsWell() {
        Peer.run(Parcels::new, (self, tick) -> {
            Parcels own = self.state;
            own.kept[0]++;
            long[][] rows = {{tick}, {0}};
            int keeps = tick < Peer.MIDWAY ? -1 : tick % 3;
            own.kept = keeps == 0 ? rows[0] : own.kept;
            Peer<Parcels> receiver = self.next;
            receiver.schedule(1.5, () -> {
                receiver.state.sum += rows[0][0]++;
                receiver.state.table = rows;
            });
            own.kept = keeps == 1 ? rows[0] : own.kept;
            own.table[0][0] += 3;
            own.table = keeps == 2 ? rows : own.table;
            return own.sum + own.kept[0];
        });
    }
}
