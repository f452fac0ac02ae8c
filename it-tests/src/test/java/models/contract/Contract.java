package models.contract;

import dev.weft.Event;
import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;

/** Small models whose output follows from the API's contract alone. */
public final class Contract {
    private Contract() {}

    private static Runnable say(String text) {
        return () -> System.out.println(text);
    }

    public static void starts() {
        var simulation = new Simulation();
        for (int i = 0; i < 3; i++) {
            simulation
                    .add(new LogicalProcess() {
                        @Override
                        protected void start() {
                            System.out.println("start " + id() + " at " + Sim.now());
                            schedule(0, say("child " + id()));
                        }
                    })
                    .schedule(0, say("outside " + i));
        }
        simulation.run();
    }

    public static void order() {
        var model = new Tickers();
        model.get(3).scheduleAt(10, () -> {
            model.get(2).scheduleAt(100.5, say("sender 3, first call"));
            model.get(0).scheduleAt(100.5, say("sender 3, second call"));
        });
        model.get(1).scheduleAt(20, () -> model.get(3).scheduleAt(100.5, say("sender 1")));
        model.get(0).scheduleAt(100.5, () -> {
            System.out.println("outside");
            model.get(0).schedule(0, () -> {
                System.out.println("depth 1, sender 0");
                model.get(1).scheduleAt(Sim.now(), say("depth 2"));
            });
        });
        model.get(2).scheduleAt(100.5, () -> model.get(1).schedule(0, say("depth 1, sender 2")));
        model.get(0).scheduleAt(Math.nextUp(100.5), say("later"));
        model.simulation.run();
    }

    public static void cancel() {
        var model = new Tickers();
        Event far = model.get(3).scheduleAt(300.5, say("cancelled from afar, yet ran"));
        Event past = model.get(2).scheduleAt(50.5, say("ran"));
        Event between = model.get(1).scheduleAt(450.5, say("cancelled between runs, yet ran"));
        Event[] self = new Event[1];
        self[0] = model.get(1).scheduleAt(60.5, () -> System.out.println("itself " + self[0].cancel()));
        model.get(0).scheduleAt(300.25, () -> {
            System.out.println("pending " + far.cancel() + ", again " + far.cancel() + ", past " + past.cancel());
        });
        model.runUntil(400);
        System.out.println("between runs " + between.cancel());
        model.run();
    }

    public static void stop() {
        var model = new Tickers();
        // At time 200 this comes after the ticks that processes 0 and 1 sent, which are those of 1 and 2.
        model.get(1)
                .scheduleAt(
                        199.5,
                        () -> model.get(0).scheduleAt(200, () -> {
                            Sim.stop();
                            System.out.println("the event goes on");
                        }));
        model.runUntil(300);
        model.run();
    }

    public static void stopForGood() {
        var model = new Tickers();
        model.get(1).scheduleAt(250.5, Sim::stop);
        model.run();
    }

    public static void done() {
        var model = new Tickers();
        model.get(0).scheduleAt(10.5, Sim::done);
        model.get(0).scheduleAt(20.5, Sim::done);
        model.get(3).scheduleAt(30.5, Sim::done);
        model.get(2).scheduleAt(40.5, Sim::done);
        model.get(1).scheduleAt(250.5, Sim::done);
        model.runUntil(300);
    }

    public static void runUntil() {
        var model = new Tickers();
        model.runUntil(100);
        model.runUntil(100);
        model.get(2).ticks = 1000;
        model.get(1).schedule(0.5, () -> System.out.println("now " + Sim.now()));
        model.runUntil(200.5);
        model.runUntil(900);
    }

    public static void onCommit() {
        var model = new Tickers();
        for (int i = 0; i < 3; i++) {
            Tickers.Ticker ticker = model.get(3 - i);
            ticker.scheduleAt(100 * i + 50.5, () -> {
                Sim.onCommit(() -> System.out.println("effect sees " + model.ticks()));
                System.out.println("event on " + ticker.id());
            });
        }
        model.simulation.run();
    }

    public static void exception() {
        var model = new Tickers();
        var planned = new ArithmeticException("planned");
        model.get(2).scheduleAt(250.5, () -> {
            model.get(2).ticks = -1;
            System.out.println("before the throw");
            throw planned;
        });
        model.get(0).scheduleAt(250.75, () -> {
            throw new AssertionError("later, so never seen");
        });
        try {
            model.run();
        } catch (ArithmeticException thrown) {
            System.out.println("same exception " + (thrown == planned) + ", " + model.ticks());
        }
    }

    public static void exit() {
        var model = new Tickers();
        model.get(1).scheduleAt(250.5, () -> {
            System.out.println(model.ticks());
            System.exit(0);
        });
        model.run();
    }

    public static void badCalls() {
        var model = new Tickers();
        LogicalProcess process = model.get(0);
        Runnable nothing = () -> {};
        Runnable calls = () -> {
            attempt(() -> process.schedule(Double.NaN, nothing));
            attempt(() -> process.schedule(Double.POSITIVE_INFINITY, nothing));
            attempt(() -> process.schedule(-1, nothing));
            attempt(() -> process.scheduleAt(Double.NaN, nothing));
            attempt(() -> process.scheduleAt(Double.POSITIVE_INFINITY, nothing));
            attempt(() -> process.scheduleAt(99, nothing));
            attempt(() -> process.schedule(1, null));
            attempt(() -> new Tickers.Ticker().schedule(1, nothing));
            attempt(() -> model.simulation.add(process));
        };
        process.scheduleAt(100.5, calls);
        model.simulation.runUntil(200);
        calls.run();
        attempt(() -> model.simulation.runUntil(199));
        attempt(() -> model.simulation.runUntil(Double.NaN));
        attempt(Sim::now);
        attempt(Sim::random);
        attempt(() -> Sim.onCommit(nothing));
        attempt(Sim::stop);
        attempt(Sim::done);
        model.run();
    }

    private static void attempt(Runnable call) {
        try {
            call.run();
            System.out.println("accepted");
        } catch (RuntimeException refused) {
            System.out.println(refused.getClass().getSimpleName() + ": " + refused.getMessage());
        }
    }
}
