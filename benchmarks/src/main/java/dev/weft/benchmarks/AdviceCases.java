package dev.weft.benchmarks;

import dev.weft.benchmarks.models.Advised;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** For each piece of the report's advice, a model that has followed it against one that has not. Both are woven. */
record AdviceCases(Pairs pairs, double scale) {
    private static final int END = 800;

    /** The recursion must fit the calling thread. */
    private static final String STACK = "-Xss16m";

    void addTo(Map<String, Consumer<String>> all) {
        for (Advised.Fault fault : Advised.Fault.values()) {
            all.put(
                    "advice-" + fault.name().toLowerCase(Locale.ROOT).replace('_', '-'),
                    name -> pairs.rates(
                            name,
                            model(fault, true).woven("followed", STACK),
                            model(fault, false).woven("not", STACK)));
        }
        Model plain = model(Advised.Fault.LOCK, true);
        all.put(
                "advice-excluded-class",
                name -> pairs.rates(
                        name, plain.woven("followed"), plain.woven("not", "exclude=" + Advised.Mixer.class.getName())));
    }

    private Model model(Advised.Fault fault, boolean followed) {
        return Model.of(Advised.class, fault, followed, END * scale);
    }
}
