package models.porting;

import dev.weft.Event;
import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;

/**
 * A model full of ties, on Weft or on a classic event list. It has priorities, chains with no delay, cancellations, processes that join in
 * events and between runs, and runs that stop in the middle of a moment. The arguments are the engine, a seed and the longest delay.
 */
public final class Ties extends LogicalProcess {
    private static Engine engine;
    private static int longestDelay;
    private static long trail;

    private final Ties[] known = new Ties[3];
    private BooleanSupplier timer = () -> false;
    private long state;
    private int number;

    private interface Engine {
        long now();

        int add(Ties process);

        BooleanSupplier schedule(Ties process, int delay, int priority, Runnable action);

        void stop();

        long runUntil(long end);
    }

    private static final class Classic implements Engine {
        private record Entry(long time, int priority, long order, Runnable action) {}

        private final PriorityQueue<Entry> list = new PriorityQueue<>(Comparator.comparingLong(Entry::time)
                .thenComparing(entry -> -entry.priority)
                .thenComparing(Entry::order));
        private long now;
        private long calls;
        private int processes;
        private boolean stopped;

        @Override
        public long now() {
            return now;
        }

        @Override
        public int add(Ties process) {
            schedule(process, 0, 0, process::start);
            return processes++;
        }

        @Override
        public BooleanSupplier schedule(Ties process, int delay, int priority, Runnable action) {
            var entry = new Entry(now + delay, priority, calls++, action);
            list.add(entry);
            return () -> list.remove(entry);
        }

        @Override
        public void stop() {
            stopped = true;
        }

        @Override
        public long runUntil(long end) {
            stopped = false;
            while (!stopped && !list.isEmpty() && list.peek().time < end) {
                now = list.peek().time;
                list.poll().action.run();
            }
            now = stopped ? now : end;
            return list.size();
        }
    }

    private static final class OnWeft implements Engine {
        private final Simulation simulation = new Simulation();

        @Override
        public long now() {
            return (long) simulation.now();
        }

        @Override
        public int add(Ties process) {
            return simulation.add(process).id();
        }

        @Override
        public BooleanSupplier schedule(Ties process, int delay, int priority, Runnable action) {
            Event event = process.schedule(delay, priority, action);
            return () -> event.cancel();
        }

        @Override
        public void stop() {
            Sim.stop();
        }

        @Override
        public long runUntil(long end) {
            simulation.runUntil(end);
            return simulation.pendingEvents();
        }
    }

    private Ties(long seed) {
        state = seed;
    }

    private int draw(int bound) {
        state = state * 6364136223846793005L + 1442695040888963407L;
        return (int) ((state >>> 33) % bound);
    }

    private BooleanSupplier send(Ties to, Runnable action) {
        return engine.schedule(to, draw(longestDelay + 1), draw(3) == 0 ? draw(5) - 2 : 0, action);
    }

    @Override
    protected void start() {
        note(number);
    }

    private void note(long value) {
        state ^= value + engine.now();
        trail = trail * 31 + state;
    }

    private void receive(long token) {
        note(token);
        Ties next = known[draw(known.length)];
        long onward = state;
        send(next, () -> next.receive(onward));
        int choice = draw(600);
        if (choice < 150) {
            send(next, () -> next.note(onward));
        } else if (choice < 180) {
            note(timer.getAsBoolean() ? 1 : 2);
            timer = send(next, () -> next.note(3));
        } else if (choice < 200) {
            next.state++;
        } else if (choice < 204) {
            System.out.println(engine.now() + " " + number + " " + recruit().number);
        } else if (choice == 204) {
            engine.stop();
        }
    }

    private Ties recruit() {
        var recruit = new Ties(state);
        System.arraycopy(known, 0, recruit.known, 0, known.length);
        known[draw(known.length)] = recruit;
        recruit.number = engine.add(recruit);
        send(recruit, () -> recruit.note(4));
        return recruit;
    }

    public static void main(String[] arguments) {
        engine = arguments[0].equals("classic") ? new Classic() : new OnWeft();
        longestDelay = Integer.parseInt(arguments[2]);
        List<Ties> first = new ArrayList<>();
        for (int i = 0; i < 24; i++) {
            var process = new Ties(Long.parseLong(arguments[1]) * 100 + i);
            first.add(process);
            process.number = engine.add(process);
            process.send(process, () -> process.receive(0));
        }
        for (Ties process : first) {
            for (int i = 0; i < process.known.length; i++) {
                process.known[i] = first.get(process.draw(first.size()));
            }
        }
        for (int run = 0; run < 40; run++) {
            System.out.println(engine.runUntil(engine.now() + 20) + " pending at " + engine.now() + ": " + trail);
            Ties any = first.get(run % first.size());
            for (int priority = -2; priority <= 2; priority++) {
                int value = priority;
                engine.schedule(any, 0, priority, () -> any.note(value));
            }
            any.recruit();
        }
    }
}
