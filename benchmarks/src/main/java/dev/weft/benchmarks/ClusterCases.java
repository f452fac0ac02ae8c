package dev.weft.benchmarks;

import dev.weft.samples.datagrid.DataGrid;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Runs on several nodes of this machine. */
record ClusterCases(Pairs pairs, double scale) {
    /** Each node compiles its own code, which on one core takes as long as the whole of the usual case. */
    private static final int LONGER = 8;

    void addTo(Map<String, Consumer<String>> all) {
        all.put("cluster-phold", name -> phold(name, PholdSize.COARSE.times(LONGER * scale)));
        all.put("cluster-phold-short", name -> phold(name, PholdSize.COARSE.times(scale)));
        all.put(
                "cluster-datagrid",
                name -> pairs.rates(
                        name, onTwo("in place", dataGrid(20, "off")), onTwo("messages", dataGrid(20, "on"))));
        all.put(
                "cluster-prefetch",
                name -> pairs.compare(
                        name,
                        "lease round trips",
                        outcome -> outcome.stat("leaseRoundTrips"),
                        onTwo("none", dataGrid(4, "off"), "--prefetch", "none"),
                        onTwo("auto", dataGrid(4, "off"))));
        all.put("cluster-traffic", this::traffic);
    }

    private static Cluster onTwo(String label, Model model, String... flags) {
        return new Cluster(label, model, 2, List.of(flags));
    }

    private Model dataGrid(int seconds, String messages) {
        return Model.of(DataGrid.class, "seconds=" + seconds * scale, "messages=" + messages);
    }

    private void phold(String name, PholdSize size) {
        pairs.rates(name, onTwo("2 nodes", size.model()), size.model().unwoven("unwoven"));
    }

    private void traffic(String name) {
        for (int nodes = 2; nodes <= 4; nodes++) {
            Outcome outcome = new Cluster(name, PholdSize.COARSE.times(scale).model(), nodes, List.of()).run();
            double events = outcome.stat("committedEvents");
            pairs.table()
                    .row(
                            List.of(
                                    "case",
                                    "nodes",
                                    "remote events an event",
                                    "messages an event",
                                    "bytes an event",
                                    "events a GVT round"),
                            List.of(
                                    name,
                                    "" + nodes,
                                    Table.number("%.3f", outcome.stat("remoteEvents") / events),
                                    Table.number("%.3f", outcome.stat("networkMessages") / events),
                                    Table.number("%.1f", outcome.stat("networkBytes") / events),
                                    Table.number("%.0f", events / outcome.stat("clusterGvtRounds"))));
        }
    }
}
