package dev.weft.internal.weave;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** One small target method for each rewrite of method bodies. */
class RewritesTest {
    private static final Woven WOVEN = new Loom().weave(Target.class);

    static final class Target {
        static int total;
        final int fixed = total;
        int count;
        int[] cells;
        Object anything;

        int readsTwice() {
            return count + count;
        }

        int readsFinal() {
            return fixed;
        }

        void writesTwice() {
            count = 1;
            count = 2;
        }

        static void writesEach(Target one, Target other) {
            Target at = one;
            at.count = 1;
            at = other;
            at.count = 2;
        }

        static void writesElement(int[] values) {
            values[0] = 1;
        }

        static int fillsFresh() {
            int[] values = new int[2];
            values[0] = 1;
            return values[0];
        }

        void keepsArray(int[] values) {
            cells = values;
        }

        void hidesArray(int[] values) {
            anything = values;
        }

        static void writesStatic() {
            total = 1;
        }

        static void spins(int n) {
            while (n != 1) {
                n = n * 3 % 7;
            }
        }

        static int counts(int n) {
            int sum = 0;
            for (int i = 0; i < n; i++) {
                sum += i;
            }
            return sum;
        }

        static long sumsTwice(long[] values) {
            long sum = 0;
            for (int round = 0; round < 2; round++) {
                for (long value : values) {
                    sum += value;
                }
            }
            return sum;
        }

        static long sumsRows(long[][] rows, int column) {
            long sum = 0;
            long[] row = rows[0];
            for (int i = 1; i < rows.length; i++) {
                sum += row[column];
                row = rows[i];
            }
            return sum;
        }

        static void rampsUp(int[] values, int from, int to) {
            for (int i = from; i < to; i++) {
                values[i] += i;
            }
        }

        static void fillsGap(int[] values) {
            for (int i = 0; i < values.length; i++) {
                if (values[i] == 0) {
                    values[i] = 1;
                }
            }
        }

        static void fillsUntil(int[] values, int last) {
            for (int i = 0; i < values.length; i++) {
                values[i] = 1;
                if (i == last) {
                    break;
                }
            }
        }

        static void fillsAhead(int[] values, int n) {
            for (int i = 0; i < n; i++) {
                values[i + 1] = 1;
            }
        }

        static void fillsGrowing(int[] values, int n) {
            for (int i = 0; i < n; i++) {
                values[i] = 1;
                n += i & 1;
            }
        }

        static void copiesList(List<Object> from, List<Object> to) {
            to.addAll(from);
        }

        static void copiesSet(List<Object> from, Set<Object> to) {
            to.addAll(from);
        }

        static boolean comparesSets(Set<Object> one, Set<Object> other) {
            return one.equals(other);
        }

        static void locksBlock(Object lock) {
            synchronized (lock) {
                lock = null;
            }
        }

        synchronized void locksMethod() {}

        static double callsPure(double x) {
            return Math.sqrt(x);
        }

        static boolean callsUnknown() {
            return Thread.interrupted();
        }

        static void callsSort(int[] values) {
            Arrays.sort(values);
        }

        static void callsReceiver(BitSet bits) {
            bits.clear();
        }

        static Object makesList() {
            return new ArrayList<>();
        }

        static DoubleSupplier refersToChance() {
            return Math::random;
        }

        static Object reflects() {
            return Target.class.getDeclaredFields();
        }
    }

    private static List<String> calls(String method) {
        return Loom.calls(WOVEN, method);
    }

    @Test
    void anObjectPassesEachFieldBarrierOnce() {
        assertThat(calls("readsTwice")).containsExactly("weft$read");
        assertThat(calls("writesTwice"))
                .containsExactly("Updates.areWatched", "weft$defer0", "Barriers.mark", "weft$write");
        assertThat(calls("writesEach")).containsExactly("Barriers.mark", "weft$write", "weft$write");
        assertThat(calls("readsFinal")).isEmpty();
    }

    @Test
    void elementsAreSavedUnlessTheArrayIsNew() {
        assertThat(calls("writesElement")).containsExactly("ArrayBarriers.write");
        assertThat(calls("fillsFresh")).containsExactly("ArrayBarriers.made");
    }

    @Test
    void aLoopThatKeepsItsArrayHasTheReadBarrierBeforeIt() {
        assertThat(Loom.callsInLoops(WOVEN, "sumsTwice"))
                .as("the inner loop copies the variable")
                .containsExactly("ArrayBarriers.read", "Barriers.poll");
        assertThat(Loom.callsInLoops(WOVEN, "sumsRows"))
                .containsExactly("ArrayBarriers.mayGuard", "ArrayBarriers.read");
        assertThat(calls("rampsUp")).containsExactly("Barriers.poll", "ArrayBarriers.read", "ArrayBarriers.writeRange");
        assertThat(Loom.callsInLoops(WOVEN, "rampsUp")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"fillsGap", "fillsUntil", "fillsAhead", "fillsGrowing"})
    void aLoopThatMayWriteOtherElementsThanItCountsSavesThemSingly(String method) {
        assertThat(Loom.callsInLoops(WOVEN, method)).containsExactly("ArrayBarriers.write");
    }

    @Test
    void onlyASetLooksInsideWhatItCopies() {
        assertThat(calls("copiesList")).doesNotContain("Calls.renders").contains("Calls.reads");
        assertThat(calls("copiesSet")).contains("Calls.renders");
    }

    @Test
    void aTwinIsNotSparedTheHookForEquals() {
        assertThat(calls("comparesSets")).contains("Calls.equates").doesNotContain("Calls.isTwin");
    }

    @Test
    void anArraysHoldersAreReported() {
        assertThat(calls("keepsArray")).contains("ArrayBarriers.stored");
        assertThat(calls("hidesArray")).contains("ArrayBarriers.escapes");
    }

    @Test
    void aStaticWriteThatIsNotDeferredRunsAlone() {
        assertThat(calls("writesStatic")).startsWith("Updates.areWatched").endsWith("Updates.writesStatic");
    }

    @Test
    void onlyLoopsThatMayNotEndArePolled() {
        assertThat(Loom.callsInLoops(WOVEN, "spins")).containsExactly("Barriers.poll");
        assertThat(Loom.callsInLoops(WOVEN, "counts")).isEmpty();
        assertThat(calls("counts"))
                .as("at its entry, for a caller that calls it for ever")
                .containsExactly("Barriers.poll");
    }

    @Test
    void monitorsGetAStandIn() {
        assertThat(calls("locksBlock")).containsExactly("Barriers.monitor");
        assertThat(calls("locksMethod")).containsExactly("Barriers.monitor");
    }

    @Test
    void jdkCallsRunAloneUnlessTheyAreKnown() {
        assertThat(calls("callsPure")).containsExactly("Math.sqrt");
        assertThat(calls("callsUnknown")).endsWith("Barriers.callsUntracked", "Thread.interrupted");
        assertThat(calls("callsSort")).containsSubsequence("ArrayBarriers.writeAll", "Arrays.sort");
        assertThat(calls("callsReceiver")).endsWith("Calls.writes", "BitSet.clear");
    }

    @Test
    void aNewCollectionIsATwin() {
        assertThat(WOVEN.twins()).containsExactly("dev/weft/twin/ArrayList");
    }

    @Test
    void aMethodReferenceIsWovenInABridge() {
        assertThat(calls("weft$bridge")).contains("Chance.random").doesNotContain("Math.random");
    }

    @Test
    void reflectionPassesThroughTheMirror() {
        assertThat(calls("reflects")).containsSubsequence("Class.getDeclaredFields", "Mirror.fields");
    }

    @Test
    void anExcludedClassRunsAloneWithNoBarriers() {
        var loom = new Loom();
        Woven excluded = loom.weave(loom.find(Type.getInternalName(Target.class)), true);
        assertThat(Loom.calls(excluded, "writesTwice")).containsExactly("Barriers.runAlone");
    }

    @Test
    void aMethodWithNoRoomForBarriersRunsAloneAndItsClassIsWoven() {
        Woven woven = weaveHuge(code -> {
            code.visitInsn(Opcodes.ICONST_1);
            code.visitIntInsn(Opcodes.NEWARRAY, Opcodes.T_INT);
        });
        assertThat(woven.failure()).isNull();
        assertThat(Loom.calls(woven, "huge")).startsWith("Barriers.runAlone");
    }

    @Test
    void aClassThatCannotBeWovenStillStopsItsCaller() {
        Woven woven = weaveHuge(code ->
                code.visitMethodInsn(Opcodes.INVOKESTATIC, "java/time/Instant", "now", "()Ljava/time/Instant;", false));
        assertThat(woven.failure()).contains("huge", "64 KB");
        assertThat(Loom.calls(woven, "huge")).startsWith("Barriers.runAlone", "Instant.now");
    }

    private static Woven weaveHuge(Consumer<MethodVisitor> expression) {
        var writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, "HugeTest", null, "java/lang/Object", null);
        MethodVisitor code = writer.visitMethod(Opcodes.ACC_STATIC, "huge", "()V", null, null);
        for (int i = 0; i < 15_000; i++) {
            expression.accept(code);
            code.visitInsn(Opcodes.POP);
        }
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
        return new Loom().weave(writer.toByteArray(), false);
    }
}
