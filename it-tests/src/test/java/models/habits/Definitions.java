package models.habits;

import com.google.common.eventbus.EventBus;
import com.google.common.eventbus.Subscribe;
import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.io.InputStream;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Calls, once in a hundred events, code that is defined at run time or is too long to weave. The argument says which. */
public final class Definitions extends LogicalProcess {
    private static Consumer<Definitions> rare;

    public long word;
    public final List<Long> words = new ArrayList<>(List.of(1L));
    private final EventBus bus = new EventBus();

    /** The class file of a hidden class. */
    public static final class Hidden implements Consumer<Definitions> {
        private int calls;

        @Override
        public void accept(Definitions process) {
            process.word += ++calls;
        }
    }

    @Subscribe
    public void hear(Long heard) {
        word ^= heard;
    }

    static void stir(Definitions process) {
        process.word *= 7;
    }

    @Override
    protected void start() {
        word = word * 31 + words.size();
        if (Sim.random().nextInt(100) == 0) {
            rare.accept(this);
        }
        schedule(Sim.random().nextExponential(), this::start);
    }

    @SuppressWarnings("unchecked")
    public static void main(String[] arguments) throws Throwable {
        var lookup = MethodHandles.lookup();
        var takes = MethodType.methodType(Void.TYPE, Definitions.class);
        rare = switch (arguments[0]) {
            case "hidden" -> {
                try (InputStream file = Definitions.class.getResourceAsStream("Definitions$Hidden.class")) {
                    Class<?> type =
                            lookup.defineHiddenClass(file.readAllBytes(), true).lookupClass();
                    yield (Consumer<Definitions>) type.getConstructor().newInstance();
                }
            }
            case "lambda" ->
                (Consumer<Definitions>) LambdaMetafactory.metafactory(
                                lookup,
                                "accept",
                                MethodType.methodType(Consumer.class),
                                takes.erase(),
                                lookup.findStatic(Definitions.class, "stir", takes),
                                takes)
                        .getTarget()
                        .invoke();
            case "bus" -> process -> process.bus.post(process.word >> 3);
            default ->
                (Consumer<Definitions>)
                        Class.forName(arguments[0]).getConstructor().newInstance();
        };
        var simulation = new Simulation();
        var all = new ArrayList<Definitions>();
        for (int i = 0; i < 8; i++) {
            all.add(simulation.add(new Definitions()));
            all.get(i).bus.register(all.get(i));
        }
        simulation.runUntil(1000);
        all.forEach(process -> System.out.println(process.word + " " + process.words.hashCode()));
    }
}
