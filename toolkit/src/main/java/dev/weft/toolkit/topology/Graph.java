package dev.weft.toolkit.topology;

import dev.weft.toolkit.csv.CsvException;
import dev.weft.toolkit.csv.CsvTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.random.RandomGenerator;

/** A weighted directed graph whose places have names. Neighbours come in the order of their numbers. */
public final class Graph extends Topology {
    /** An edge between two different places, whose weight is finite and not negative. */
    public record Edge(int from, int to, double weight) {
        public Edge {
            if (from == to) {
                throw new IllegalArgumentException("an edge cannot lead from a place to itself");
            } else if (!(weight >= 0 && weight <= Double.MAX_VALUE)) {
                throw new IllegalArgumentException("the weight of an edge cannot be " + weight);
            }
        }

        Edge reversed() {
            return new Edge(to, from, weight);
        }
    }

    private final Names names;
    private final Adjacency outgoing;
    private final Adjacency incoming;

    private Graph(Names names, List<Edge> edges) {
        this(
                names,
                edges.stream().mapToInt(Edge::from).toArray(),
                edges.stream().mapToInt(Edge::to).toArray(),
                edges.stream().mapToDouble(Edge::weight).toArray());
    }

    Graph(Names names, int[] starts, int[] ends, double[] weights) {
        super(names.size());
        this.names = names;
        for (int edge = 0; edge < starts.length; edge++) {
            checked(starts[edge]);
            checked(ends[edge]);
        }
        outgoing = new Adjacency(size(), starts, ends, weights);
        incoming = new Adjacency(size(), ends, starts, weights);
    }

    /**
     * Returns a graph whose places are named by their numbers.
     *
     * @throws IllegalArgumentException if two edges have the same start and end
     */
    public static Graph of(int size, Collection<Edge> edges) {
        return new Graph(Names.numbers(size), List.copyOf(edges));
    }

    /**
     * Reads a CSV file with the columns {@code from}, {@code to} and {@code weight}. In a file with only the first two,
     * every weight is 1.
     *
     * @throws CsvException with the cause and the line
     * @see #of(CsvTable, String, String, String)
     */
    public static Graph read(Path file) {
        return edgesOf(file).toGraph();
    }

    private static EdgeList edgesOf(Path file) {
        CsvTable table = CsvTable.read(file, "from", "to");
        return EdgeList.read(table, "from", "to", table.columns().size() > 2 ? "weight" : null);
    }

    /**
     * Returns the graph with an edge for each row, from the named columns. Places are numbered in the order in which they
     * are first named, unless their names are just the numbers from 0 up.
     *
     * @throws CsvException with the cause and the line
     */
    public static Graph of(CsvTable table, String from, String to, String weight) {
        return EdgeList.read(table, from, to, weight).toGraph();
    }

    /** Returns this graph with a way back, of the same weight, for each edge that has none. */
    public Graph bothWays() {
        List<Edge> both = new ArrayList<>(edges());
        for (Edge edge : edges()) {
            if (weight(edge.to, edge.from) == Double.POSITIVE_INFINITY) {
                both.add(edge.reversed());
            }
        }
        return new Graph(names, both);
    }

    /** Returns the edges, by their start and then their end. */
    public List<Edge> edges() {
        List<Edge> edges = new ArrayList<>();
        for (int from = 0; from < size(); from++) {
            for (int edge = outgoing.first(from); edge < outgoing.first(from + 1); edge++) {
                edges.add(new Edge(from, outgoing.end(edge), outgoing.weight(edge)));
            }
        }
        return List.copyOf(edges);
    }

    public String name(int place) {
        return names.name(checked(place));
    }

    /** Returns the place with this name, in any letter case, or {@link #NONE}. */
    public int place(String name) {
        return names.place(name);
    }

    @Override
    public int degree(int place) {
        return outgoing.first(checked(place) + 1) - outgoing.first(place);
    }

    @Override
    public int neighbour(int place, int index) {
        if (index < 0 || index >= degree(place)) {
            throw noNeighbour(place, index);
        }
        return outgoing.end(outgoing.first(place) + index);
    }

    @Override
    public double weight(int from, int to) {
        return outgoing.weight(checked(from), checked(to));
    }

    @Override
    void forEachEdgeInto(int place, EdgeVisitor visitor) {
        for (int edge = incoming.first(place); edge < incoming.first(place + 1); edge++) {
            visitor.visit(incoming.end(edge), incoming.weight(edge));
        }
    }

    @Override
    int draw(int place, RandomGenerator random) {
        return draw(place, random, this);
    }

    /** Draws by the weights that {@code current}, which is this graph or an alteration of it, gives the edges. */
    int draw(int place, RandomGenerator random, Topology current) {
        int last = outgoing.first(checked(place) + 1);
        double total = 0;
        for (int edge = outgoing.first(place); edge < last; edge++) {
            total += chance(place, edge, current);
        }
        double left = random.nextDouble() * total;
        int drawn = NONE;
        for (int edge = outgoing.first(place); edge < last && left >= 0; edge++) {
            double chance = chance(place, edge, current);
            drawn = chance > 0 ? outgoing.end(edge) : drawn;
            left -= chance;
        }
        return drawn;
    }

    private double chance(int place, int edge, Topology current) {
        double weight = current == this ? outgoing.weight(edge) : current.weight(place, outgoing.end(edge));
        return weight == Double.POSITIVE_INFINITY ? 0 : weight;
    }
}
