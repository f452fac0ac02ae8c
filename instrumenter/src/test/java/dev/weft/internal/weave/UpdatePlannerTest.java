package dev.weft.internal.weave;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.classes.Hierarchy;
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
    })
    void findsTheStatementsWhoseOldValueGoesNowhereElse(String name, String expected) {
        var loom = new Loom();
        var node = new ClassNode();
        new ClassReader(loom.find(Type.getInternalName(Target.class))).accept(node, ClassReader.EXPAND_FRAMES);
        Hierarchy hierarchy = new Hierarchy(loom).from(node);
        MethodNode method = node.methods.stream()
                .filter(each -> each.name.equals(name))
                .findFirst()
                .orElseThrow();
        List<String> found = UpdatePlanner.plan(hierarchy, hierarchy.get(node.name), method, false).stream()
                .map(statement -> statement.operands.size() + " operands, " + statement.steps.size() + " steps"
                        + (statement.head == null ? "" : ", head"))
                .toList();
        assertThat(String.join("; ", found)).isEqualTo(expected);
    }
}
