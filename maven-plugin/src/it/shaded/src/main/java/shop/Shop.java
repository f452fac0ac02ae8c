package shop;

import dev.weft.LogicalProcess;
import dev.weft.Sim;
import dev.weft.Simulation;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;

/** Keeps a collection of several families, each of which needs other parts of Weft. */
public class Shop extends LogicalProcess {
    final Map<Integer, Integer> sold = new HashMap<>();
    private final ArrayDeque<Integer> line = new ArrayDeque<>();
    private final TreeSet<Integer> prices = new TreeSet<>();

    @Override
    protected void start() {
        line.add(Sim.random().nextInt(9));
        prices.add(line.getLast());
        sold.merge(line.remove() + prices.size(), 1, Integer::sum);
        schedule(1, this::start);
    }

    public static void main(String[] args) {
        Simulation simulation = new Simulation();
        Shop shop = simulation.add(new Shop());
        simulation.add(new Shop());
        simulation.runUntil(500);
        System.out.println(shop.sold.values().stream().mapToInt(count -> count).sum());
    }
}
