package models.upgraded;

import java.util.List;
import models.stored.Edges;

/** A project that extends, implements, calls and writes the classes of a woven dependency. */
public final class Extension {
    private Extension() {}

    static final class Doubler extends Edges.Base implements Edges.Rule {
        long calls;

        @Override
        public long apply(long token) {
            return add(2 * token) + ++calls;
        }
    }

    public static void main(String[] args) {
        List<Edges.Node> nodes = Edges.nodes();
        for (Edges.Node node : nodes) {
            Edges.Rule rule = new Doubler();
            node.part = token -> {
                node.cells = new long[] {node.cells[2], node.cells[0], token};
                return rule.apply(token);
            };
        }
        Edges.run(nodes);
    }
}
