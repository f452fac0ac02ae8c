package dev.weft.internal.weave;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Which calls of a hook may be inlined. */
class InliningBudgetTest {
    private final Woven woven = new Loom().weave(Target.class);

    static class Target {
        double[] a;
        double[] b;
        double[] c;
        double[] d;

        void brief(int n) {
            a = new double[n];
            for (int i = 0; i < n; i++) {
                b[i] += a[i];
            }
        }

        void lengthy(int n) {
            a = new double[n];
            for (int round = 0; round < n; round++) {
                b = new double[n];
                for (int i = 0; i < n; i++) {
                    a[i] += b[i] * c[i] - d[i];
                    b[i] += c[i] * d[i] - a[i];
                    c[i] += d[i] * a[i] - b[i];
                    d[i] += a[i] * b[i] - c[i];
                }
            }
            System.arraycopy(a, 0, c, 0, n);
        }
    }

    private static boolean isOutOfLine(String call) {
        return call.startsWith("OutOfLineHooks.");
    }

    @Test
    void aLongMethodInlinesHooksOnlyInItsLoops() {
        assertThat(Loom.calls(woven, "lengthy"))
                .contains("OutOfLineHooks.made", "OutOfLineHooks.stored", "OutOfLineHooks.copying");
        assertThat(Loom.callsInLoops(woven, "lengthy"))
                .contains("ArrayBarriers.made", "ArrayBarriers.stored")
                .noneMatch(InliningBudgetTest::isOutOfLine);
    }

    @Test
    void itsBodyForOneThreadInlinesThemAll() {
        List<String> bothBodies = Loom.calls(woven, "lengthy");
        assertThat(bothBodies).containsOnlyOnce("OutOfLineHooks.made");
        assertThat(bothBodies).filteredOn("ArrayBarriers.made"::equals).hasSize(3);
    }

    @Test
    void soDoesAShortMethod() {
        assertThat(Loom.calls(woven, "brief"))
                .contains("ArrayBarriers.made")
                .noneMatch(InliningBudgetTest::isOutOfLine);
    }
}
