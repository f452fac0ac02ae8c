package dev.weft.benchmarks;

import dev.weft.benchmarks.models.PortedPhold;
import java.util.Map;
import java.util.function.Consumer;

/** What the additions for ported models cost, each against the same model without it. The two sides have different results. */
record PortingCases(Pairs pairs, double scale) {
    void addTo(Map<String, Consumer<String>> all) {
        all.put("porting-fifo", name -> fifo(name, model(false, 0)));
        all.put("porting-fifo-whole", name -> fifo(name, model(true, 0)));
        all.put(
                "porting-add",
                name -> pairs.rates(
                        name,
                        model(false, 0.001).woven("one event in 1,000 adds"),
                        new Unlike(model(false, 0).woven("none"))));
    }

    private Model model(boolean whole, double arrivals) {
        // Rounding up makes the mean delay half as long again.
        return Model.of(PortedPhold.class, whole, arrivals, (whole ? 450 : 300) * scale);
    }

    private void fifo(String name, Model model) {
        pairs.rates(name, model.woven("ties=fifo", "ties=fifo"), new Unlike(model.woven("ties=process")));
    }
}
