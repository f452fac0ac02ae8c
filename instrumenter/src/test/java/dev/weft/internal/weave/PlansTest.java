package dev.weft.internal.weave;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.classes.Hierarchy;
import dev.weft.internal.plan.BarrierPlan;
import dev.weft.internal.plan.BarrierPlanner;
import dev.weft.internal.plan.BarrierPlanner.Style;
import dev.weft.internal.plan.MethodSummaries;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** The barriers that are planned for each shape of code. */
class PlansTest {
    static class Target {
        int a;
        int b;
        int[] cells;
        Target[] children;
        Target loose;
        final Target fixed = null;

        int a() {
            return a;
        }

        int cell(int index) {
            return cells[index];
        }

        Target child(int index) {
            return children[index];
        }

        static int readsTwo(Target other) {
            return other.a + other.b;
        }

        static int readsInBranch(Target other, boolean both) {
            return other.a + (both ? other.b : 0);
        }

        static void writesTwo(Target one, Target other) {
            one.a = 1;
            one.b = 2;
            other.a = 3;
        }

        void writesThroughFinal() {
            fixed.a = 1;
            fixed.a = 2;
        }

        void writesThroughVariable() {
            loose.a = 1;
            loose.a = 2;
        }

        void strides(int n) {
            for (int i = 0; i < n; i++) {
                cells[2 * i] = i;
            }
        }

        void fillsRows(int n) {
            for (int row = 0; row < n; row++) {
                for (int i = 0; i < n; i++) {
                    cells[row * n + i] = i;
                }
            }
        }

        void fillsSomeRows(int n) {
            for (int row = 0; row < n; row++) {
                if (row % 9 == 0) {
                    for (int i = 0; i < n; i++) {
                        cells[row * n + i] = i;
                    }
                }
            }
        }

        int[][] rows;

        int multipliesRows(int one, int other, int n) {
            int sum = 0;
            for (int i = 0; i < n; i++) {
                sum += rows[one][i] * rows[other][i];
            }
            return sum;
        }

        static double draws(Random random, int n) {
            double sum = 0;
            for (int i = 0; i < n; i++) {
                sum += random.nextGaussian();
            }
            return sum;
        }

        static void drawsBytes(Random random, byte[] bytes, int n) {
            for (int i = 0; i < n; i++) {
                random.nextBytes(bytes);
            }
        }

        static int callsAccessor(Target target, int n) {
            int sum = 0;
            for (int i = 0; i < n; i++) {
                sum += target.cell(i);
            }
            return sum;
        }

        static void usesResultAtOnce(Target target, int n) {
            for (int i = 0; i < n; i++) {
                target.child(i).b = i;
            }
        }

        static void removes(List<Target> all) {
            for (var each = all.iterator(); each.hasNext(); ) {
                each.next();
                each.remove();
            }
        }

        static Object goesOnAfterLoop(List<Target> all) {
            var each = all.iterator();
            while (each.next() != null) {
                all.size();
            }
            return each.next();
        }

        record Request(int first, int stride) {}

        Map<Integer, Target> table;

        void looksUp(Request request) {
            for (int i = 0; i < 16; i++) {
                int key = request.first() + i * request.stride();
                table.get(key).a++;
                table.get(key).b += cells[i] + cells[i * 7]++;
            }
        }

        static void looksUpEach(Set<String> seen, String[] names) {
            for (String name : names) {
                seen.add(name);
            }
        }

        void looksUpWhatItDraws(Random random) {
            for (int i = 0; i < 16; i++) {
                table.get(i + random.nextInt()).a++;
            }
        }

        void looksUpWhatItFound() {
            for (int i = 0, key = 0; i < 16; i++) {
                key = table.get(key + i).a;
            }
        }

        void looksUpThroughOverridable(Target other) {
            for (int i = 0; i < 16; i++) {
                table.get(other.a() + i).b++;
            }
        }

        void looksUpUntilFound() {
            for (int i = 0; i < 16; i++) {
                if (table.containsKey(i)) {
                    return;
                }
            }
        }

        static int scans(List<Target> all) {
            int sum = 0;
            for (Target each : all) {
                sum += each.a();
            }
            return sum;
        }
    }

    private static List<String> describe(String name, Style style) throws AnalyzerException {
        var loom = new Loom();
        var node = new ClassNode();
        new ClassReader(loom.find(Type.getInternalName(Target.class))).accept(node, ClassReader.EXPAND_FRAMES);
        Hierarchy hierarchy = new Hierarchy(loom).from(node);
        MethodNode method = node.methods.stream()
                .filter(each -> each.name.equals(name))
                .findFirst()
                .orElseThrow();
        return new BarrierPlanner(hierarchy, new MethodSummaries(loom), hierarchy.get(node.name), method, Set.of())
                .plan(style)
                .describe(method);
    }

    /** Leaves out the names of classes, and the details that are hashes or instructions. */
    private static List<String> plan(String name, Style style) throws AnalyzerException {
        return describe(name, style).stream()
                .map(line -> line.replace(Type.getInternalName(Target.class) + ".", "")
                        .replace(", array=false", "")
                        .replaceAll("(, )?(key|place|call)=[^,\\]]*", ""))
                .toList();
    }

    private static List<Integer> registers(String name, String barrier) throws AnalyzerException {
        return describe(name, Style.LOOPS).stream()
                .filter(line -> line.contains(barrier))
                .map(line -> Integer.parseInt(line.replaceAll(".*key=(\\d+).*", "$1")) % BarrierPlan.REGISTERS)
                .distinct()
                .toList();
    }

    private static List<String> plan(String name) throws AnalyzerException {
        return plan(name, Style.LOOPS);
    }

    @Test
    void readsShareABarrierUpToTheNextJump() throws AnalyzerException {
        assertThat(plan("readsTwo")).containsExactly("ReadObject[fields=[a, b]]");
        assertThat(plan("readsInBranch")).containsExactly("ReadObject[fields=[a]]", "ReadObject[fields=[b]]");
    }

    @Test
    void eachFieldIsMarkedOnceAndEachObjectSavedOnce() throws AnalyzerException {
        assertThat(plan("writesTwo"))
                .containsExactly(
                        "MarkField[field=a]",
                        "WriteObject[inLine=false]",
                        "MarkField[field=b]",
                        "WriteObject[inLine=false]");
    }

    @Test
    void onlyAFinalFieldIsKnownToGiveTheSameObjectAgain() throws AnalyzerException {
        assertThat(plan("writesThroughFinal")).containsOnlyOnce("WriteObject[inLine=false]");
        assertThat(plan("writesThroughVariable"))
                .filteredOn("WriteObject[inLine=false]"::equals)
                .hasSize(2);
    }

    @Test
    void aLoopPreparesAnArrayInAFieldAndKeepsItsBarrier() throws AnalyzerException {
        assertThat(plan("strides"))
                .containsExactly(
                        "entry: Poll",
                        "preheader: PrepareArray[path=v0.cells, writes=true]",
                        "hot: ReadObject[fields=[]]",
                        "hot: WriteElement[]");
        assertThat(plan("strides", Style.COMPACT))
                .containsExactly("entry: Poll", "ReadObject[fields=[]]", "WriteElement[]");
    }

    @Test
    void soDoesALoopAroundItThatIsSureToReachIt() throws AnalyzerException {
        String preparation = "preheader: PrepareArray[path=v0.cells, writes=true]";
        assertThat(plan("fillsRows")).filteredOn(preparation::equals).hasSize(2);
        assertThat(plan("fillsSomeRows")).containsOnlyOnce(preparation);
    }

    @Test
    void anArrayAndTwoOfItsRowsArePreparedInThreeRegisters() throws AnalyzerException {
        assertThat(registers("multipliesRows", "ReadElement"))
                .hasSize(3)
                .isEqualTo(registers("multipliesRows", "PrepareArray"));
    }

    @Test
    void aCountedLoopThatDrawsSingleNumbersHasNoPoll() throws AnalyzerException {
        assertThat(plan("draws")).containsExactly("entry: Poll");
        assertThat(plan("drawsBytes")).containsExactly("entry: Poll", "hot: Poll[unlessTwin=false]");
    }

    @Test
    void aLoopCallsAnAccessorsCopyUnlessAMessageMayNameTheCall() throws AnalyzerException {
        String preparation = "preheader: PrepareAccessor[receiver=v0, row=-1]";
        assertThat(plan("callsAccessor")).containsExactly("entry: Poll", preparation, "hot: CallCopy[bound=false]");
        assertThat(plan("usesResultAtOnce")).contains(preparation).noneMatch(line -> line.contains("CallCopy"));
    }

    @Test
    void aScanIsPrefetchedAndSplit() throws AnalyzerException {
        assertThat(plan("scans"))
                .containsExactly(
                        "entry: Poll",
                        "PrefetchElements[]",
                        "TakeIterator[]",
                        "split: StepIterator[]",
                        "split: Poll[unlessTwin=true]",
                        "split: StepIterator[]",
                        "split: AnticipateRead[]");
    }

    @Test
    void anIteratorThatIsUsedBesideItsStepsIsJudgedAtEachCall() throws AnalyzerException {
        assertThat(plan("removes")).noneMatch(line -> line.contains("Iterator"));
        assertThat(plan("goesOnAfterLoop")).noneMatch(line -> line.contains("Iterator"));
    }

    @Test
    void keysThatFollowFromTheCounterAreLookedUpAheadOnce() throws AnalyzerException {
        assertThat(plan("looksUp"))
                .filteredOn(line -> line.contains("LookAhead"))
                .containsExactly(
                        "preheader: LookAhead[counter=2, bound=16, table=v0 table, loads=[v0 cells v2 7 #104 #46]]");
        assertThat(plan("looksUpEach")).contains("preheader: LookAhead[counter=4, bound=v3, table=v0, loads=[]]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"looksUpWhatItDraws", "looksUpWhatItFound", "looksUpThroughOverridable", "looksUpUntilFound"})
    void noOtherKeyIs(String method) throws AnalyzerException {
        assertThat(plan(method)).isNotEmpty().noneMatch(line -> line.contains("LookAhead"));
    }
}
