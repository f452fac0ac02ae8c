package models.barriers;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Models whose every event leans on one kind of barrier. */
public final class Exposed extends LogicalProcess {
    private static final int PROCESSES = 8;
    private static final int TICKS = 400;

    private static long total;

    private final Consumer<Exposed> step;
    private final long[] cells = {1, 2, 3, 4, 5, 6, 7};
    private final AtomicLong counter = new AtomicLong();
    private final long[][] rows = new long[3][2];
    private final List<Long> values = new ArrayList<>(Collections.nCopies(TICKS, 0L));
    private final BitSet bits = new BitSet();
    private Iterator<Long> cursor;
    private Exposed next;
    private long[] lent;
    private long[] borrowed;
    private long sum;

    private Exposed(Consumer<Exposed> step) {
        this.step = step;
    }

    public static void fieldRead() {
        run(self -> self.sum = self.sum * 31 + self.next.sum + 1);
    }

    public static void fieldWrite() {
        run(self -> self.sum++);
    }

    /** Each process writes an array that the next one reads, and each reaches it through a field of its own. */
    public static void sharedArray() {
        run(self -> {
            if (self.lent == null) {
                self.lend();
            } else {
                self.lent[0]++;
                self.sum = self.sum * 31 + self.borrowed[0];
            }
        });
    }

    /** The array's second holder is a field, and its first an event of the next process. */
    public static void capturedArray() {
        run(self -> {
            if (Sim.now() % 4 == 1) {
                long[] array = new long[3];
                Exposed reader = self.next;
                reader.schedule(2.5, () -> reader.sum = reader.sum * 31 + array[0]);
                self.lent = array;
            }
            self.lent[0]++;
        });
    }

    /** A twin feeds a stream with elements that need no barrier, and then with a holder of the next process's, which the JDK reads. */
    public static void streamedHolder() {
        run(self -> {
            List<Object> elements = new ArrayList<>(List.of(1L, 2L, self.next.bits));
            self.sum = self.sum * 31
                    + elements.stream().filter(Predicate.isEqual(new BitSet())).count();
            self.bits.set(0, Sim.random().nextBoolean());
        });
    }

    public static void hotArrayRead() {
        run(self -> {
            if (self.lent == null) {
                self.lend();
                return;
            }
            self.lent[0]++;
            for (int i = 0; i < 3; i++) {
                self.sum = self.sum * 31 + self.borrowed[i];
            }
        });
    }

    /** The loop meets another array each time round, so nothing is saved before it. */
    public static void hotArrayWrite() {
        run(self -> {
            for (int i = 0; i < 3; i++) {
                self.sum += self.rows[i][0]++;
            }
        });
    }

    /** Each process keeps an iterator over the next one's list, whose owner writes each element just before it is read. */
    public static void keptIterator() {
        run(self -> {
            if (self.cursor == null) {
                self.cursor = self.next.values.iterator();
            } else if (self.cursor.hasNext()) {
                self.sum = self.sum * 31 + self.cursor.next();
            }
            self.values.set((int) Sim.now() - 1, (long) Sim.now() * (self.id() + 1));
        });
    }

    public static void arrayWrite() {
        run(self -> self.sum += self.cells[0]++);
    }

    public static void jdkArrayWrite() {
        run(self -> {
            long first = self.cells[0];
            System.arraycopy(self.cells, 1, self.cells, 0, 6);
            Arrays.fill(self.cells, 6, 7, first + 1);
            self.sum += first;
        });
    }

    public static void holderWrite() {
        run(self -> self.sum += self.counter.incrementAndGet());
    }

    public static void staticWrite() {
        run(self -> self.sum += Sim.now() % 10 == 0 ? total++ : 0);
    }

    public static void console() {
        run(self -> System.out.println(self.id() + " at " + Sim.now()));
    }

    @Override
    protected void start() {
        schedule(1, this::tick);
    }

    private void lend() {
        long[] array = new long[3];
        Exposed reader = next;
        lent = array;
        reader.schedule(0.5, () -> reader.borrowed = array);
    }

    private void tick() {
        step.accept(this);
        if (Sim.now() < TICKS) {
            schedule(1, this::tick);
        }
    }

    private static void run(Consumer<Exposed> step) {
        var simulation = new Simulation();
        var all = new Exposed[PROCESSES];
        Arrays.setAll(all, id -> simulation.add(new Exposed(step)));
        for (Exposed process : all) {
            process.next = all[(process.id() + 3) % PROCESSES];
        }
        simulation.run();
        for (Exposed process : all) {
            System.out.println(process.sum);
        }
    }
}
