package models.tiers;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.EvictingQueue;
import com.google.common.collect.HashBasedTable;
import com.google.common.collect.HashBiMap;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.MinMaxPriorityQueue;
import com.google.common.collect.TreeMultiset;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.descriptive.SynchronizedSummaryStatistics;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;

/** Objects of Guava, Commons Math, fastutil and JGraphT as the state of processes. */
public final class Libraries {
    private Libraries() {}

    public static void main(String[] args) {
        var rig = new Rig();
        rig.add(
                "Multimap",
                ArrayListMultimap::<Integer, Integer>create,
                (map, n) -> (n % 5 == 0 ? map.removeAll(n % 7) : map.get(n % 7).add(n)) + "" + map);
        rig.add("Multiset", TreeMultiset::<Integer>create, (set, n) -> set.setCount(n % 20, n % 3) + "" + set);
        rig.add(
                "BiMap",
                HashBiMap::<Integer, Integer>create,
                (map, n) -> map.forcePut(n % 20, n % 17) + "" + map.inverse());
        rig.add(
                "Table",
                HashBasedTable::<Integer, Integer, Integer>create,
                (table, n) -> table.put(n % 3, n % 5, n) + "" + table.column(1));
        rig.add(
                "EvictingQueue",
                () -> EvictingQueue.<Integer>create(5),
                (queue, n) -> queue.add(n) + "" + queue.stream().collect(ImmutableList.toImmutableList()));
        rig.add(
                "MinMaxPriorityQueue",
                MinMaxPriorityQueue::<Integer>create,
                (queue, n) -> n % 3 == 0 ? queue.pollLast() : queue.add(n));
        rig.add(
                "Int2IntOpenHashMap",
                Int2IntOpenHashMap::new,
                (map, n) -> map.addTo(n % 50, n) + map.remove(n % 31) + "" + map);
        rig.add("IntAVLTreeSet", IntAVLTreeSet::new, (set, n) -> set.add(n % 50) + "" + set.remove(n % 31) + set);
        rig.add("DoubleArrayList", DoubleArrayList::new, (list, n) -> {
            list.add(n);
            list.sort(null);
            return list.doubleStream().sum() + list.getDouble(list.size() / 2);
        });
        rig.add("MersenneTwister", () -> new MersenneTwister(1), (random, n) -> random.nextGaussian());
        rig.add(
                "GammaDistribution",
                () -> new GammaDistribution(new Well19937c(1), 2, 3),
                (gamma, n) -> gamma.sample());
        rig.add("DescriptiveStatistics", () -> new DescriptiveStatistics(8), (statistics, n) -> {
            statistics.addValue(n);
            return statistics.getPercentile(50) + statistics.getMean();
        });
        rig.add("SummaryStatistics", SynchronizedSummaryStatistics::new, (statistics, n) -> {
            statistics.addValue(n);
            return statistics.copy().getVariance();
        });
        rig.add("RealMatrix", () -> MatrixUtils.createRealIdentityMatrix(3), (matrix, n) -> {
            matrix.addToEntry(n % 3, n / 3 % 3, n / 100.0);
            return new LUDecomposition(matrix).getDeterminant();
        });
        rig.add(
                "graph",
                () -> new SimpleWeightedGraph<Integer, DefaultWeightedEdge>(null, DefaultWeightedEdge::new),
                (graph, n) -> {
                    int from = n % 5;
                    int to = 5 + n % 7;
                    graph.addVertex(from);
                    graph.addVertex(to);
                    if (graph.removeEdge(from, to) == null) {
                        graph.setEdgeWeight(graph.addEdge(from, to), n);
                    }
                    return new DijkstraShortestPath<>(graph).getPathWeight(from, to);
                });
        rig.run(50);
    }
}
