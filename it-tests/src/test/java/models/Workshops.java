package models;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import dev.weft.toolkit.queueing.QueueRequest;
import dev.weft.toolkit.queueing.QueueStatistics;
import dev.weft.toolkit.queueing.Resource;
import dev.weft.toolkit.queueing.Store;
import dev.weft.toolkit.statistics.CsvTrace;
import dev.weft.toolkit.statistics.Distribution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A network of workshops, each with machines, a buffer and an inspector, and one trace that is never closed. The arguments are the
 * trace's file, and "messages" if workshops only send each other jobs, "in-place" if they also use each other's resources and
 * stores, or "static" if a crane in a static field moves some of the jobs. The last run throws.
 */
public final class Workshops extends LogicalProcess {
    private static final double WARM_UP = 20;
    private static final Distribution ARRIVAL = Distribution.exponential(2);
    private static final Distribution SERVICE = Distribution.exponential(1.5);
    private static final List<Workshops> ALL = new ArrayList<>();

    private static CsvTrace trace;
    private static boolean inPlace;
    private static Resource crane;

    private final Resource machines = new Resource(this, 2).warmUpUntil(WARM_UP);
    private final Resource inspector = new Resource(this, 1).warmUpUntil(WARM_UP);
    private final Store<Job> buffer = new Store<Job>(this, 2).warmUpUntil(WARM_UP);
    private int made;

    private record Job(String name, int priority) {}

    private Workshops() {
        buffer.put(new Job("=stock, \"old\"", 0));
    }

    @Override
    protected void start() {
        create();
        inspectNext();
    }

    private void create() {
        arrive(new Job(id() + "/" + made++, Sim.random().nextInt(3)));
        schedule(ARRIVAL.sample(), this::create);
    }

    private void arrive(Job job) {
        QueueRequest request = machines.request(job.priority(), granted -> machine(job, granted));
        schedule(3, () -> {
            if (request.cancel()) {
                trace.row(id(), job.name(), "reneges", request.waitingTime());
            }
        });
    }

    /** The machine stays blocked until the buffer has room. */
    private void machine(Job job, QueueRequest request) {
        trace.row(Sim.process().id(), job.name(), "starts", request.waitingTime());
        schedule(SERVICE.sample(), () -> partner().buffer.put(job, () -> machines.release(request)));
    }

    private void inspectNext() {
        buffer.get(job -> {
            Resource chosen = partner().inspector;
            QueueRequest use = chosen.use(Sim.random().nextDouble(1.5), job.priority(), () -> passOn(job));
            if (Sim.random().nextInt(20) == 0) {
                if (!use.cancel()) {
                    chosen.release(use);
                }
                passOn(job);
            }
        });
    }

    private void passOn(Job job) {
        trace.row(Sim.process().id(), job.name(), "leaves", machines.utilisation());
        if (Sim.random().nextBoolean()) {
            Workshops next = ALL.get(Sim.random().nextInt(ALL.size()));
            Runnable send = () -> next.schedule(0.1, () -> next.arrive(job));
            if (crane != null && job.priority() == 2) {
                crane.use(0.2, send);
            } else {
                send.run();
            }
        }
        inspectNext();
    }

    private Workshops partner() {
        return inPlace && Sim.random().nextInt(10) == 0 ? ALL.get(Sim.random().nextInt(ALL.size())) : this;
    }

    private static String describe(QueueStatistics queue) {
        return queue.waitingTime().count() + " " + queue.waitingTime().mean() + " " + queue.waitingTimeInterval(0.9)
                + " " + queue.meanLength() + " " + queue.maxLength() + " " + queue.reneged();
    }

    public static void main(String[] arguments) throws IOException {
        Path file = Path.of(arguments[0]);
        trace = CsvTrace.writing(file, "workshop", "job", "event", "figure");
        inPlace = arguments[1].equals("in-place");
        var simulation = new Simulation();
        for (int i = 0; i < 16; i++) {
            ALL.add(simulation.add(new Workshops()));
        }
        Workshops first = ALL.get(0);
        crane = arguments[1].equals("static") ? new Resource(first, 1) : null;
        first.inspector.use(5, () -> trace.row(Sim.process().id(), null, "opens", null));
        simulation.observe(50, at -> trace.row(0, null, "is observed", first.machines.utilisation()));
        simulation.runUntil(150);

        first.inspector.use(5, 9, () -> trace.row(Sim.process().id(), null, "rests", null));
        first.scheduleAt(300, () -> {
            trace.row(0, null, "fails", null);
            first.machines.use(Double.NaN, () -> {});
        });
        try {
            simulation.run();
        } catch (IllegalArgumentException thrown) {
            System.out.println(thrown.getMessage());
        }
        for (Workshops shop : ALL) {
            System.out.println(shop.machines.utilisation() + " " + shop.inspector.utilisation());
            List.of(
                            shop.machines.queue(),
                            shop.inspector.queue(),
                            shop.buffer.items(),
                            shop.buffer.puts(),
                            shop.buffer.gets())
                    .forEach(queue -> System.out.println(describe(queue)));
        }
        System.out.print(Files.readString(file));
    }
}
