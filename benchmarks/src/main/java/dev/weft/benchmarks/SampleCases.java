package dev.weft.benchmarks;

import dev.weft.samples.datagrid.DataGrid;
import dev.weft.samples.pcs.Pcs;
import dev.weft.samples.phold.BufferPhold;
import dev.weft.samples.phold.Phold;
import dev.weft.samples.rescue.Rescue;
import dev.weft.samples.robots.Robots;
import dev.weft.samples.segregation.Segregation;
import dev.weft.samples.stupidmodel.StupidModel;
import dev.weft.samples.sugarscape.Sugarscape;
import dev.weft.samples.tcar.Tcar;
import dev.weft.samples.traffic.Traffic;
import dev.weft.samples.tuberculosis.Tuberculosis;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** The samples against their unwoven runs, and the inexact features against the exact runs. */
record SampleCases(Pairs pairs, double scale) {
    private static final String PARALLEL = "engine=parallel";

    void addTo(Map<String, Consumer<String>> all) {
        all.put("sample-phold", speedUp(Phold.class, length("end", 700)));
        all.put("sample-phold-buffers", speedUp(BufferPhold.class, length("end", 45_000)));
        all.put("sample-pcs", speedUp(Pcs.class, length("minutes", 150)));
        all.put("sample-robots", speedUp(Robots.class, length("hours", 480)));
        all.put("sample-traffic", speedUp(Traffic.class, length("hours", 140)));
        all.put("sample-traffic-step-0", speedUp(Traffic.class, "step=0", length("hours", 24)));
        // It runs until its area has been seen, so the area sets its length.
        all.put("sample-rescue", speedUp(Rescue.class, "side=" + Math.max(2, Math.round(14 * Math.sqrt(scale)))));
        all.put("sample-datagrid", speedUp(DataGrid.class, length("seconds", 100)));
        all.put("sample-stupid-model", speedUp(StupidModel.class, "size=100000", length("days", 3000)));
        all.put("sample-segregation", speedUp(Segregation.class, "restless=0.02", length("years", 120)));
        // The published configuration: 10,000 processes and 5,000 agents.
        all.put(
                "sample-segregation-classic",
                speedUp(Segregation.class, "homes=1", "occupied=0.5", length("years", 1000)));
        all.put("sample-sugarscape", speedUp(Sugarscape.class, length("days", 5000)));
        all.put("sample-tcar", speedUp(Tcar.class, length("hours", 960)));
        all.put("sample-tuberculosis", speedUp(Tuberculosis.class, length("days", 60)));
        all.put("approximate", this::approximate);
        all.put("routing", name -> routing(name, 1));
        all.put("routing-wide", name -> routing(name, 6));
    }

    private String length(String parameter, int full) {
        return parameter + "=" + Math.max(1, Math.round(full * scale));
    }

    /** Times whole processes with the JVM's default flags. The unwoven run comes first, so the ratio is the speed-up. */
    private Consumer<String> speedUp(Class<?> sample, Object... arguments) {
        Model model = Model.of(sample, arguments);
        return name -> pairs.compare(name, "s", Outcome::seconds, model.unwoven("unwoven"), model.woven("woven"));
    }

    private void approximate(String name) {
        Model exact = Model.of(BufferPhold.class, length("end", 10_000));
        Model approximated = Model.of(BufferPhold.class, length("end", 10_000), "approximate=1");
        pairs.rates(
                name,
                approximated.woven("approximated", PARALLEL),
                new Unlike(exact.woven("saving=full interval=1", PARALLEL, "saving=full", "interval=1")),
                new Unlike(exact.woven("saving=full", PARALLEL, "saving=full")),
                new Unlike(exact.woven("saving=auto", PARALLEL)));
    }

    /** Biased runs last longer, so rollbacks are counted for each execution, as in the paper. */
    private void routing(String name, int uncertainty) {
        Function<String, Contender> policy =
                routing -> new Unlike(Model.of(Rescue.class, "uncertainty=" + uncertainty, "routing=" + routing)
                        .woven(routing, PARALLEL));
        pairs.compare(
                name,
                "rollbacks in 100 executions",
                outcome -> 100 * outcome.stat("rollbacks") / outcome.stat("processedEvents"),
                policy.apply("controlled"),
                policy.apply("uniform"),
                policy.apply("rinac"));
    }
}
