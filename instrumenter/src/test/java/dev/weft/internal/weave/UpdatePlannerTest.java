package dev.weft.internal.weave;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.classes.Hierarchy;
import dev.weft.internal.plan.MethodSummaries;
import dev.weft.internal.plan.PropertyIncrements;
import dev.weft.internal.plan.UpdatePlanner;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Which statements can be deferred, and how many operands their event evaluates. */
class UpdatePlannerTest {
    static class Target {
        static final long[] BINS = new long[4];
        static long count;
        static double most;
        static Map<String, List<Integer>> lists;

        double sum;
        long[] cells;

        static long next() {
            return count;
        }

        static void counts() {
            count++;
        }

        static long numbers() {
            return count++;
        }

        static void addsCall() {
            count += next();
        }

        static void addsToCall() {
            count = next() + count;
        }

        static void keepsMost(double x) {
            if (x > most) {
                most = x;
            }
        }

        static void bins(int i, boolean twice) {
            BINS[i] += twice ? 2 : 1;
        }

        static void sums(Target total, Target part) {
            total.sum += part.sum * 2;
        }

        static void files(String key, int value) {
            lists.computeIfAbsent(key, absent -> new ArrayList<>()).add(value);
        }

        double getSum() {
            return sum;
        }

        void setSum(double sum) {
            this.sum = sum;
        }

        static void sets(Target total, double x) {
            total.setSum(total.getSum() + x);
        }

        static void setsMost(Target total, double x) {
            if (x > total.getSum()) {
                total.setSum(x);
            }
        }

        static void steps(Target total) {
            double old = total.getSum();
            total.setSum(old + 1);
        }

        static double stepsAndUses(Target total) {
            double old = total.getSum();
            total.setSum(old + 1);
            return old;
        }

        void loops() {
            for (int i = 0; i < cells.length; i++) {
                cells[i] += i;
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "counts,     '0 operands, 1 steps'",
        "numbers,    ''",
        "addsCall,   '1 operands, 1 steps, head'",
        "addsToCall, '1 operands, 1 steps'",
        "keepsMost,  '1 operands, 2 steps'",
        "bins,       '3 operands, 1 steps'",
        "sums,       '2 operands, 1 steps'",
        "files,      '4 operands, 1 steps'",
        "loops,      ''",
        "sets,       '2 operands, 1 steps'",
        "setsMost,   '2 operands, 2 steps'",
        "steps,      '1 operands, 1 steps'",
        "stepsAndUses, ''",
    })
    void findsTheStatementsWhoseOldValueGoesNowhereElse(String name, String expected) {
        var loom = new Loom();
        var node = new ClassNode();
        new ClassReader(loom.find(Type.getInternalName(Target.class)))
                .accept(node, ClassReader.EXPAND_FRAMES | ClassReader.SKIP_DEBUG);
        Hierarchy hierarchy = new Hierarchy(loom).from(node);
        MethodNode method = node.methods.stream()
                .filter(each -> each.name.equals(name))
                .findFirst()
                .orElseThrow();
        var summaries = new MethodSummaries(loom);
        PropertyIncrements.join(hierarchy, summaries, method);
        List<String> found = UpdatePlanner.plan(hierarchy, summaries, hierarchy.get(node.name), method, false).stream()
                .map(statement -> statement.operands.size() + " operands, " + statement.steps.size() + " steps"
                        + (statement.head == null ? "" : ", head"))
                .toList();
        assertThat(String.join("; ", found)).isEqualTo(expected);
    }
}
