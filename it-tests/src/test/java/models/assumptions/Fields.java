package models.assumptions;

import dev.weft.Sim;

/** Fields that other processes read with no rendezvous. Each scenario has its own, as a JVM remembers which are written. */
public final class Fields {
    private long constant = 7;
    private long busy;
    private long late = 1;
    private long lateInLoop = 1;
    private long first;
    private long second = 1;
    private long committed = 1;
    private Parcel made;
    private Parcel received;

    private static final class Parcel {
        final long[] cells = new long[3];
        long uses;
    }

    private Fields() {}

    public static void neverWritten() {
        Peer.run(Fields::new, (self, tick) -> self.state.busy++ + self.next.state.constant);
    }

    public static void writtenLate() {
        Peer.run(Fields::new, (self, tick) -> {
            if (tick >= Peer.MIDWAY && tick % 10 == self.id()) {
                self.state.late += tick;
            }
            return self.next.state.late;
        });
    }

    /** The loop saves the object before it starts, long before it first writes the field. */
    public static void writtenLateInLoop() {
        Peer.run(Fields::new, (self, tick) -> {
            Fields own = self.state;
            for (int i = tick; i < tick + 3; i++) {
                if (i >= Peer.MIDWAY && i % 10 == 0) {
                    own.lateInLoop += i;
                }
            }
            return self.next.state.lateInLoop;
        });
    }

    public static void secondFieldWrittenLate() {
        Peer.run(Fields::new, (self, tick) -> {
            Fields own = self.state;
            own.first++;
            if (tick >= Peer.MIDWAY && tick % 10 == self.id()) {
                own.second += own.first;
            }
            return self.next.state.second;
        });
    }

    public static void writtenByEffect() {
        Peer.run(Fields::new, (self, tick) -> {
            Fields own = self.state;
            if (tick == Peer.MIDWAY + 10 * self.id()) {
                Sim.onCommit(() -> own.committed = tick);
            }
            return self.next.state.committed;
        });
    }

    /** The event that hands the parcel over only stores it, and from then on only the receiver uses it. */
    public static void changesProcessUnseen() {
        Peer.run(Fields::new, (self, tick) -> {
            Fields own = self.state;
            if (tick == 1) {
                own.made = new Parcel();
            } else if (tick == 20) {
                Parcel parcel = own.made;
                Fields taker = self.next.state;
                own.made = null;
                self.next.schedule(0.5, () -> taker.received = parcel);
                return 0;
            }
            Parcel parcel = own.made != null ? own.made : own.received;
            return parcel.cells[tick % 3] += ++parcel.uses * self.id();
        });
    }
}
