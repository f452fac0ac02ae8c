package dev.weft.toolkit.topology;

import dev.weft.toolkit.csv.CsvRow;
import dev.weft.toolkit.csv.CsvTable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The edges that a table lists. They do not refer to it, so the table can be collected before the graph is built. */
final class EdgeList {
    private final Names.Numbering names;
    private final int[] starts;
    private final int[] ends;
    private final double[] weights;

    private EdgeList(Names.Numbering names, int[] starts, int[] ends, double[] weights) {
        this.names = names;
        this.starts = starts;
        this.ends = ends;
        this.weights = weights;
    }

    Graph toGraph() {
        return new Graph(names.build(), starts, ends, weights);
    }

    static EdgeList read(CsvTable table, String from, String to, @Nullable String weight) {
        if (table.rows().isEmpty()) {
            throw table.error("there is no edge below the header");
        }
        List<CsvRow> rows = table.rows();
        int[] starts = new int[rows.size()];
        int[] ends = new int[rows.size()];
        Names.Numbering names = number(rows, from, to, starts, ends);
        long[] keys = new long[rows.size()];
        Arrays.setAll(keys, edge -> Changes.key(starts[edge], ends[edge]));
        Arrays.sort(keys);
        BitSet seen = new BitSet();
        double[] weights = new double[rows.size()];
        for (int edge = 0; edge < rows.size(); edge++) {
            CsvRow row = rows.get(edge);
            int start = starts[edge];
            int end = ends[edge];
            weights[edge] = weight == null ? 1 : row.number(weight);
            int rank = Arrays.binarySearch(keys, Changes.key(start, end));
            if (start == end) {
                throw row.error("the edge leads from '" + names.name(start) + "' to itself");
            } else if (seen.get(rank)) {
                int earlier = IntStream.range(0, edge)
                        .filter(other -> starts[other] == start && ends[other] == end)
                        .findFirst()
                        .orElseThrow();
                throw row.error("line " + rows.get(earlier).line() + " already has an edge from '" + names.name(start)
                        + "' to '" + names.name(end) + "'");
            } else if (weight != null && weights[edge] < 0) {
                throw row.error(weight + " is " + row.text(weight) + ", and cannot be negative");
            }
            seen.set(rank);
        }
        return new EdgeList(names, starts, ends, weights);
    }

    /** Fills in the places of each row. */
    private static Names.Numbering number(List<CsvRow> rows, String from, String to, int[] starts, int[] ends) {
        Names.Numbering names = new Names.Numbering();
        Map<String, String> longerThanStem = new HashMap<>();
        for (int edge = 0; edge < rows.size(); edge++) {
            starts[edge] = add(rows.get(edge), from, names, longerThanStem);
            ends[edge] = add(rows.get(edge), to, names, longerThanStem);
        }
        int[] numbers = new int[names.size()];
        for (int number = 0; number < numbers.length; number++) {
            int place = names.find(Integer.toString(number));
            if (place == Topology.NONE) {
                return names;
            }
            numbers[place] = number;
        }
        Arrays.setAll(starts, edge -> numbers[starts[edge]]);
        Arrays.setAll(ends, edge -> numbers[ends[edge]]);
        names.renumber(numbers);
        return names;
    }

    private static int add(CsvRow row, String column, Names.Numbering names, Map<String, String> longerThanStem) {
        String name = row.text(column);
        int known = names.size();
        int place = names.add(name);
        if (place == known) {
            String key = Names.key(name);
            String stem = stem(key);
            int bare = stem.equals(key) ? Topology.NONE : names.find(stem);
            String alike = bare != Topology.NONE
                    ? names.name(bare)
                    : stem.equals(key) ? longerThanStem.get(stem) : longerThanStem.putIfAbsent(stem, name);
            if (alike != null) {
                throw row.error("'" + name + "' and '" + alike
                        + "' differ only in a full stop or a hidden character at the end: spell one place one way");
            }
        }
        return place;
    }

    private static String stem(String key) {
        int end = key.length();
        while (end > 0 && (key.charAt(end - 1) == '.' || Character.isIdentifierIgnorable(key.charAt(end - 1)))) {
            end--;
        }
        return key.substring(0, end);
    }
}
