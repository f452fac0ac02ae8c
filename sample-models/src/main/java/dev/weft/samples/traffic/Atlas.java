package dev.weft.samples.traffic;

import dev.weft.toolkit.csv.CsvRow;
import dev.weft.toolkit.csv.CsvTable;
import dev.weft.toolkit.topology.Graph;
import dev.weft.toolkit.topology.Topology;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** What the files say of the roads and junctions. */
final class Atlas {
    private static final double LONGEST_KM = 1e6;

    /** A junction's mean seconds between new cars, its chance that a car leaves, and where it is drawn. */
    record Site(double arrival, double leave, double x, double y) {}

    final CsvTable table;
    final Graph graph;

    private final Traffic.Settings settings;
    private final Map<Integer, Site> sites = new HashMap<>();

    Atlas(Traffic.Settings settings) {
        this.settings = settings;
        boolean builtIn = settings.roads().equalsIgnoreCase("italy");
        table = builtIn ? resource("roads.csv", "from") : CsvTable.read(Path.of(settings.roads()), "from", "to", "km");
        graph = Graph.of(table, "from", "to", "km").bothWays();
        table.rows().forEach(row -> number(row, "km", 0, 0.001, LONGEST_KM));
        if (!settings.junctions().equalsIgnoreCase("default")) {
            CsvTable.read(Path.of(settings.junctions()), "name").rows().forEach(this::addSite);
        } else if (builtIn) {
            resource("junctions.csv", "name").rows().forEach(this::addSite);
        }
    }

    /** Junctions with no coordinates stand in a circle. */
    Site site(int place) {
        double angle = 2 * Math.PI * place / graph.size();
        return sites.getOrDefault(
                place, new Site(settings.arrival(), settings.leave(), Math.cos(angle), Math.sin(angle)));
    }

    private void addSite(CsvRow row) {
        int place = graph.place(row.text("name"));
        if (place == Topology.NONE) {
            throw row.error("no road leads to '" + row.text("name") + "'");
        } else if (sites.containsKey(place)) {
            throw row.error("an earlier row already describes '" + row.text("name") + "'");
        }
        Site usual = site(place);
        sites.put(
                place,
                new Site(
                        number(row, "arrival", usual.arrival, 0.001, 1e9),
                        number(row, "leave", usual.leave, 0, 1),
                        number(row, "x", usual.x, -1e9, 1e9),
                        number(row, "y", usual.y, -1e9, 1e9)));
    }

    private static double number(CsvRow row, String column, double otherwise, double min, double max) {
        double number = row.has(column) ? row.number(column) : otherwise;
        if (number < min || number > max) {
            throw row.error(column + " is " + row.text(column) + ", and must lie from " + min + " to " + max);
        }
        return number;
    }

    private static CsvTable resource(String name, String column) {
        try (InputStream in = Objects.requireNonNull(Atlas.class.getResourceAsStream(name))) {
            return CsvTable.read(name, in, column);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
