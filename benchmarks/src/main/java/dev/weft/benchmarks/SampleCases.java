package dev.weft.benchmarks;

import dev.weft.samples.datagrid.DataGrid;
import dev.weft.samples.phold.BufferPhold;
import dev.weft.samples.phold.Phold;
import dev.weft.samples.rescue.Rescue;
import dev.weft.samples.segregation.Segregation;
import dev.weft.samples.stupidmodel.StupidModel;
import dev.weft.samples.sugarscape.Sugarscape;
import dev.weft.samples.tcar.Tcar;
import dev.weft.samples.traffic.Traffic;
import dev.weft.samples.tuberculosis.Tuberculosis;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** The samples that use the toolkit against their unwoven runs, and the inexact features against the exact runs. */
record SampleCases(Pairs pairs, double scale) {
    private static final String HEAP = "-Xmx8g";
    private static final String PARALLEL = "engine=parallel";

    void addTo(Map<String, Consumer<String>> all) {
        all.put("sample-phold", speedUp(Model.of(Phold.class, length("end", 140))));
        all.put("sample-phold-buffers", speedUp(Model.of(BufferPhold.class, length("end", 10_000))));
        all.put("sample-traffic", speedUp(Model.of(Traffic.class, length("hours", 96))));
        all.put("sample-rescue", speedUp(Model.of(Rescue.class)));
        all.put("sample-datagrid", speedUp(Model.of(DataGrid.class, length("seconds", 60))));
        all.put("sample-stupid-model", speedUp(Model.of(StupidModel.class, "size=1000", length("days", 300))));
        all.put("sample-segregation", speedUp(Model.of(Segregation.class, length("years", 150))));
        all.put("sample-restless", speedUp(Model.of(Segregation.class, "restless=0.02", length("years", 150))));
        all.put("sample-sugarscape", speedUp(Model.of(Sugarscape.class, length("days", 500))));
        all.put("sample-tcar", speedUp(Model.of(Tcar.class, length("hours", 120))));
        all.put(
                "sample-tuberculosis",
                speedUp(Model.of(Tuberculosis.class, "side=40", "people=1600000", length("days", 10))));
        all.put("approximate", this::approximate);
        all.put("routing", name -> routing(name, 1));
        all.put("routing-wide", name -> routing(name, 6));
    }

    private String length(String parameter, int full) {
        return parameter + "=" + Math.max(1, Math.round(full * scale));
    }

    private Consumer<String> speedUp(Model model) {
        return name -> pairs.rates(name, model.woven("woven", HEAP), new Jvm("unwoven", model, List.of(HEAP)));
    }

    private void approximate(String name) {
        Model exact = Model.of(BufferPhold.class, length("end", 10_000));
        Model approximated = Model.of(BufferPhold.class, length("end", 10_000), "approximate=1");
        pairs.rates(
                name,
                approximated.woven("approximated", PARALLEL),
                new Inexact(exact.woven("saving=full interval=1", PARALLEL, "saving=full", "interval=1")),
                new Inexact(exact.woven("saving=full", PARALLEL, "saving=full")),
                new Inexact(exact.woven("saving=auto", PARALLEL)));
    }

    /** Biased runs last longer, so rollbacks are counted for each execution, as in the paper. */
    private void routing(String name, int uncertainty) {
        Function<String, Contender> policy =
                routing -> new Inexact(Model.of(Rescue.class, "uncertainty=" + uncertainty, "routing=" + routing)
                        .woven(routing, PARALLEL));
        pairs.compare(
                name,
                "rollbacks in 100 executions",
                outcome -> 100 * outcome.stat("rollbacks") / outcome.stat("processedEvents"),
                policy.apply("controlled"),
                policy.apply("uniform"),
                policy.apply("rinac"));
    }

    /** A side whose result may differ from the others'. */
    private record Inexact(Jvm jvm) implements Contender {
        @Override
        public String label() {
            return jvm.label();
        }

        @Override
        public Outcome run() {
            return jvm.run();
        }

        @Override
        public boolean printsResult() {
            return false;
        }
    }
}
