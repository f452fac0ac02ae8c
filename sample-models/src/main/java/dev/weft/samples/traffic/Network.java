package dev.weft.samples.traffic;

import dev.weft.samples.picture.Picture;
import dev.weft.toolkit.topology.Graph;
import dev.weft.toolkit.topology.Places;
import dev.weft.toolkit.topology.Routes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Spreads the network over a given number of processes: one for each junction, and the rest by length of road. */
final class Network {
    /** Junctions and stretches, with neighbours close together. */
    final List<Road> roads = new ArrayList<>();

    final Places<Junction> junctions;

    private final Atlas atlas;
    private final Driving driving;
    private final double endTime;
    private final List<Carriageway> carriageways = new ArrayList<>();

    private record Carriageway(Graph.Edge edge, List<Stretch> stretches) {}

    Network(Traffic.Settings settings, Atlas atlas) {
        this.atlas = atlas;
        Graph graph = atlas.graph;
        List<Graph.Edge> edges = graph.edges();
        int spare = settings.processes() - graph.size() - edges.size();
        if (spare < 0) {
            throw atlas.table.error("these roads need processes=" + (graph.size() + edges.size()) + " or more");
        }
        endTime = 3600 * settings.hours();
        driving = new Driving(settings);
        junctions = graph.fill(place -> new Junction(driving, atlas.site(place), graph.degree(place)));

        Routes home = graph.routesTo(0);
        double totalKm = edges.stream().mapToDouble(Graph.Edge::weight).sum();
        double km = 0;
        long given = 0;
        for (int place : IntStream.range(0, graph.size())
                .boxed()
                .sorted(Comparator.comparingDouble(home::distance))
                .toList()) {
            roads.add(junctions.get(place));
            for (int next : graph.neighbours(place).toArray()) {
                km += graph.weight(place, next);
                long due = Math.round(spare * km / totalKm);
                build(new Graph.Edge(place, next, graph.weight(place, next)), (int) (1 + due - given));
                given = due;
            }
        }
    }

    private void build(Graph.Edge edge, int count) {
        Junction start = junctions.get(edge.from());
        Junction end = junctions.get(edge.to());
        Stretch[] stretches = new Stretch[count];
        for (int i = count - 1; i >= 0; i--) {
            stretches[i] = new Stretch(driving, edge.weight() / count, i == count - 1 ? end : stretches[i + 1]);
        }
        start.exits.add(stretches[0]);
        roads.addAll(List.of(stretches));
        carriageways.add(new Carriageway(edge, List.of(stretches)));
    }

    /** Draws empty roads green, those that are half full or more red, and closed ones black. */
    void draw(Picture picture) {
        List<Picture.Point> points = new ArrayList<>();
        for (int place = 0; place < junctions.size(); place++) {
            points.add(
                    new Picture.Point(atlas.site(place).x(), atlas.site(place).y(), colour(junctions.get(place))));
        }
        List<Picture.Line> lines = new ArrayList<>();
        for (Carriageway way : carriageways) {
            Picture.Point from = points.get(way.edge.from());
            Picture.Point to = points.get(way.edge.to());
            double dx = (to.x() - from.x()) / way.stretches.size();
            double dy = (to.y() - from.y()) / way.stretches.size();
            for (int i = 0; i < way.stretches.size(); i++) {
                double x = from.x() + i * dx;
                double y = from.y() + i * dy;
                lines.add(new Picture.Line(x, y, x + dx, y + dy, colour(way.stretches.get(i))));
            }
        }
        picture.network(points, lines);
    }

    private int colour(Road road) {
        return road.clearTime > endTime ? 0x000000 : Picture.blend(0x30b050, 0xe02020, 2 * road.cars / road.capacity);
    }
}
