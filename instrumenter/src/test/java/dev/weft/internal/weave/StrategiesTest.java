package dev.weft.internal.weave;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.classes.ClassStrategy;
import dev.weft.internal.code.Added;
import java.io.PrintStream;
import java.io.Serializable;
import java.time.DayOfWeek;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** Each pass that only some strategies have shows under those, and not under the others. */
class StrategiesTest {
    @SuppressWarnings("serial")
    static final class Target implements Serializable {
        static final long STARTED = System.nanoTime();
        static int total;

        final int fixed = total;
        Object anything;
        PrintStream console;

        int readsFinal() {
            return fixed;
        }

        static int readsElement(int[] values) {
            return values[0];
        }

        static void writesNumber() {
            total = 1;
        }

        void keeps(Object value) {
            anything = value;
        }

        void keepsConsole() {
            console = System.out;
        }

        static String asksEnvironment() {
            return System.getenv("HOME");
        }

        static int hashes(Object value) {
            return Objects.hashCode(value);
        }

        static Object callsUnknown() {
            return java.beans.Introspector.getBeanInfoSearchPath();
        }

        static int callsInterface(Counted counted) {
            return counted.count();
        }

        static Runnable makesLambda() {
            return () -> {};
        }
    }

    interface Counted {
        int count();
    }

    record Plain(String name) {}

    record Dated(DayOfWeek day) {}

    @ParameterizedTest
    @CsvSource({
        "readsFinal,      Remote.fixed,            FIRST_NODE_MODEL, MODEL",
        "readsElement,    Remote.element,          FIRST_NODE_MODEL, MODEL",
        "readsElement,    ArrayBarriers.read,      MODEL,            FIRST_NODE_MODEL",
        "writesNumber,    Barriers.staticWritten,  FIRST_NODE_MODEL, MODEL",
        "keeps,           Remote.kept,             FIRST_NODE_MODEL, MODEL",
        "keepsConsole,    Barriers.runAlone,       FIRST_NODE_MODEL, MODEL",
        "asksEnvironment, Barriers.callsUntracked, FIRST_NODE_MODEL, MODEL",
        "hashes,          Barriers.stableHashCode, FIRST_NODE_MODEL, MODEL",
        "callsUnknown,    ArrayBarriers.reflective,MODEL,            FIRST_NODE_MODEL",
        "callsInterface,  Stored.implementer,      STORED_MODEL,     MODEL"
    })
    void aRewriteBelongsToItsStrategies(String method, String hook, ClassStrategy with, ClassStrategy without) {
        assertThat(Loom.calls(Loom.of(with).weave(Target.class), method)).contains(hook);
        assertThat(Loom.calls(Loom.of(without).weave(Target.class), method)).doesNotContain(hook);
    }

    private static List<String> members(ClassStrategy strategy, Class<?> type) {
        var node = new ClassNode();
        new ClassReader(Loom.of(strategy).weave(type).bytes()).accept(node, 0);
        return Stream.concat(
                        node.fields.stream().map(field -> field.name),
                        node.methods.stream().map(method -> method.name))
                .toList();
    }

    @Test
    void aModelGetsATagAHashCodeAndItsOwnSerialVersion() {
        assertThat(members(ClassStrategy.MODEL, Target.class))
                .contains(
                        Added.OWNER, Added.STAMP, Added.READ, Added.WRITE, Added.HASH, "hashCode", "serialVersionUID");
        assertThat(members(ClassStrategy.MODEL, Plain.class)).doesNotContain(Added.OWNER, Added.HASH);
    }

    @Test
    void onlyAClusterNamesItsLambdas() {
        assertThat(members(ClassStrategy.FIRST_NODE_MODEL, Target.class)).contains(Added.LAMBDA + 0);
        assertThat(members(ClassStrategy.MODEL, Target.class)).doesNotContain(Added.LAMBDA + 0);
    }

    @Test
    void onlyTheFirstNodeRunsAnInitialiser() {
        assertThat(members(ClassStrategy.FIRST_NODE_MODEL, Target.class)).contains("<clinit>");
        assertThat(members(ClassStrategy.OTHER_NODE_MODEL, Target.class)).doesNotContain("<clinit>");
    }

    @Test
    void aRecordsHashIsSpeltOutForAnEnumOrACluster() {
        String hook = "Barriers.stableHashCode";

        assertThat(Loom.calls(new Loom().weave(Dated.class), "hashCode")).contains(hook);
        assertThat(Loom.calls(new Loom().weave(Plain.class), "hashCode")).doesNotContain(hook);
        assertThat(Loom.calls(Loom.of(ClassStrategy.FIRST_NODE_MODEL).weave(Plain.class), "hashCode"))
                .contains(hook);
    }
}
