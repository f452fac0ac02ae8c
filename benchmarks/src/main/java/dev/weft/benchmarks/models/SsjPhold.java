package dev.weft.benchmarks.models;

import java.util.Arrays;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.simevents.eventlist.EventList;

/** {@link TimedPhold} on SSJ, with the same result. Each event object is scheduled again, as is usual there. */
public final class SsjPhold {
    private final Simulator simulator = new Simulator();
    private final SsjProcess[] sites;
    private final int rounds;

    private SsjPhold(int processes, int population, int rounds, EventList list) {
        this.rounds = rounds;
        sites = new SsjProcess[processes];
        simulator.init(list);
        for (int id = 0; id < processes; id++) {
            sites[id] = new SsjProcess(id);
            for (int i = 0; i < population; i++) {
                new Hop(sites[id]).schedule(Xorshift.delay(sites[id].draw()));
            }
        }
    }

    /** Takes the arguments of {@link TimedPhold}, and the simple name of an event list. */
    public static void main(String[] args) throws ReflectiveOperationException {
        EventList list = Class.forName(EventList.class.getPackageName() + "." + args[4])
                .asSubclass(EventList.class)
                .getConstructor()
                .newInstance();
        SsjPhold model =
                new SsjPhold(Integer.parseInt(args[0]), Integer.parseInt(args[1]), Integer.parseInt(args[2]), list);
        Stopwatch.measure(
                Double.parseDouble(args[3]),
                model::runUntil,
                () -> Arrays.stream(model.sites).mapToLong(site -> site.events).sum(),
                () -> Arrays.stream(model.sites).mapToLong(site -> site.state).reduce(0, Stopwatch::fold));
    }

    private void runUntil(double time) {
        new Event(simulator) {
            @Override
            public void actions() {
                simulator.stop();
            }
        }.schedule(time - simulator.time());
        simulator.start();
    }

    private static final class SsjProcess {
        long events;
        long state;
        private long random;

        SsjProcess(int id) {
            random = Xorshift.seed(id);
        }

        long draw() {
            random = Xorshift.next(random);
            return random;
        }
    }

    private final class Hop extends Event {
        private SsjProcess site;

        Hop(SsjProcess site) {
            super(simulator);
            this.site = site;
        }

        @Override
        public void actions() {
            SsjProcess here = site;
            here.events++;
            here.state = Xorshift.work(here.state, simulator.time(), rounds);
            if (Xorshift.uniform(here.draw()) < TimedPhold.REMOTE) {
                site = sites[(int) (Xorshift.uniform(here.draw()) * sites.length)];
            }
            schedule(Xorshift.delay(here.draw()));
        }
    }
}
