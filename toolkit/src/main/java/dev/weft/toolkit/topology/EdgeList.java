package dev.weft.toolkit.topology;

import dev.weft.toolkit.csv.CsvRow;
import dev.weft.toolkit.csv.CsvTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a table into a graph. */
final class EdgeList {
    private EdgeList() {}

    static Graph read(CsvTable table, String from, String to, @Nullable String weight) {
        if (table.rows().isEmpty()) {
            throw table.error("there is no edge below the header");
        }
        Names names = names(table, from, to);
        List<Graph.Edge> edges = new ArrayList<>();
        Map<Long, CsvRow> seen = new HashMap<>();
        for (CsvRow row : table.rows()) {
            int start = names.place(row.text(from));
            int end = names.place(row.text(to));
            double value = weight == null ? 1 : row.number(weight);
            CsvRow earlier = seen.put(Changes.key(start, end), row);
            if (start == end) {
                throw row.error("the edge leads from '" + names.name(start) + "' to itself");
            } else if (earlier != null) {
                throw row.error("line " + earlier.line() + " already has an edge from '" + names.name(start) + "' to '"
                        + names.name(end) + "'");
            } else if (weight != null && value < 0) {
                throw row.error(weight + " is " + row.text(weight) + ", and cannot be negative");
            }
            edges.add(new Graph.Edge(start, end, value));
        }
        return new Graph(names, edges);
    }

    private static Names names(CsvTable table, String from, String to) {
        Map<String, String> spellings = new LinkedHashMap<>();
        Map<String, String> byStem = new HashMap<>();
        for (CsvRow row : table.rows()) {
            for (String name : List.of(row.text(from), row.text(to))) {
                String key = Names.key(name);
                String alike = spellings.putIfAbsent(key, name) == null ? byStem.putIfAbsent(stem(key), name) : null;
                if (alike != null) {
                    throw row.error("'" + name + "' and '" + alike
                            + "' differ only in a full stop or a hidden character at the end: spell one place one way");
                }
            }
        }
        boolean numbered =
                IntStream.range(0, spellings.size()).allMatch(i -> spellings.containsKey(Integer.toString(i)));
        return numbered ? Names.numbers(spellings.size()) : new Names(List.copyOf(spellings.values()));
    }

    private static String stem(String key) {
        int end = key.length();
        while (end > 0 && (key.charAt(end - 1) == '.' || Character.isIdentifierIgnorable(key.charAt(end - 1)))) {
            end--;
        }
        return key.substring(0, end);
    }
}
