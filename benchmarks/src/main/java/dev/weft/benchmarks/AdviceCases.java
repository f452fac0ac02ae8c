package dev.weft.benchmarks;

import dev.weft.benchmarks.models.Advised;
import dev.weft.benchmarks.models.AdvisedRun;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** For each piece of the report's advice, a model that has followed it against one that has not. */
record AdviceCases(Pairs pairs, double scale) {
    private static final int END = 800;

    /** The recursion must fit the calling thread. */
    private static final String STACK = "-Xss16m";

    void addTo(Map<String, Consumer<String>> all) {
        for (Advised.Fault fault : Advised.Fault.values()) {
            add(
                    all,
                    fault.name(),
                    model(Advised.class, fault, true).woven("followed", STACK),
                    model(Advised.class, fault, false).woven("not", STACK));
        }
        Model mixing = model(Advised.class, Advised.Fault.LOCK, true);
        add(
                all,
                "excluded-class",
                mixing.woven("followed"),
                mixing.woven("not", "exclude=" + Advised.Mixer.class.getName()));
        for (AdvisedRun.Fault fault :
                EnumSet.range(AdvisedRun.Fault.COMPUTING_EFFECT, AdvisedRun.Fault.SMALL_OBJECTS)) {
            add(
                    all,
                    "run-" + fault.name(),
                    model(AdvisedRun.class, fault, true).woven("followed"),
                    model(AdvisedRun.class, fault, false).woven("not"));
        }
        add(
                all,
                "run-large-events",
                model(AdvisedRun.class, AdvisedRun.Fault.LARGE_EVENTS, true).woven("followed", "-Xmx256m"),
                model(AdvisedRun.class, AdvisedRun.Fault.LARGE_EVENTS, false).woven("not", "-Xmx256m"));
        Model plain = model(AdvisedRun.class, AdvisedRun.Fault.NONE, true);
        add(
                all,
                "run-small-heap",
                plain.woven("followed", "-Xms256m", "-XX:+UseParallelGC"),
                plain.woven("not", "-Xmx24m"));
        add(
                all,
                "run-many-workers",
                plain.woven("followed", "engine=parallel"),
                plain.woven("not", "workers=16", "engine=parallel"));
        add(all, "run-one-worker", plain.woven("followed"), plain.woven("not", "workers=1"));
        add(all, "run-stress", plain.woven("followed"), plain.woven("not", "stress=1"));
        add(all, "run-sequential", plain.woven("followed"), plain.woven("not", "engine=sequential"));
        add(all, "run-unwoven", plain.woven("followed"), plain.unwoven("not"));
    }

    private void add(Map<String, Consumer<String>> all, String fault, Jvm followed, Jvm not) {
        all.put("advice-" + fault.toLowerCase(Locale.ROOT).replace('_', '-'), name -> pairs.rates(name, followed, not));
    }

    private Model model(Class<?> main, Enum<?> fault, boolean followed) {
        return Model.of(main, fault, followed, END * scale);
    }
}
