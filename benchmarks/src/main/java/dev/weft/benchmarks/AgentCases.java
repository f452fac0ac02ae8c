package dev.weft.benchmarks;

import dev.weft.samples.segregation.Segregation;
import dev.weft.samples.stupidmodel.StupidModel;
import dev.weft.samples.sugarscape.Sugarscape;
import dev.weft.samples.tcar.Tcar;
import dev.weft.samples.tuberculosis.Tuberculosis;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The agent-based samples against their unwoven runs. */
record AgentCases(Pairs pairs, double scale) {
    private static final String HEAP = "-Xmx8g";

    void addTo(Map<String, Consumer<String>> all) {
        all.put("stupid-model", speedUp(Model.of(StupidModel.class, "size=1000", length("days", 300))));
        all.put("segregation", speedUp(Model.of(Segregation.class, length("years", 100))));
        all.put(
                "segregation-classic",
                speedUp(Model.of(Segregation.class, "homes=1", "occupied=0.5", length("years", 1000))));
        all.put("sugarscape", speedUp(Model.of(Sugarscape.class, length("days", 500))));
        all.put("tcar", speedUp(Model.of(Tcar.class, length("hours", 120))));
        all.put("tuberculosis", speedUp(Model.of(Tuberculosis.class, "side=40", "people=1600000", length("days", 10))));
    }

    private String length(String parameter, int full) {
        return parameter + "=" + Math.max(1, Math.round(full * scale));
    }

    private Consumer<String> speedUp(Model model) {
        return name -> pairs.rates(name, model.woven("woven", HEAP), new Jvm("unwoven", model, List.of(HEAP)));
    }
}
