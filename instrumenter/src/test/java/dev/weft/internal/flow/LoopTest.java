package dev.weft.internal.flow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

class LoopTest implements Opcodes {
    private static final String JAVAC = "nop test: >=end +1 goto:test end:";
    private static final String ECJ = "nop goto:test body: +1 test: <body";

    private final MethodNode method = new MethodNode(ACC_STATIC, "loop", "(II)V", null, null);
    private final Map<String, Label> labels = new HashMap<>();

    /** Assembles labels, steps of the first parameter, and jumps that compare it with the second. */
    private ControlFlowGraph graphOf(String code) {
        for (String word : code.split(" ")) {
            if (word.endsWith(":")) {
                method.visitLabel(label(word.replace(":", "")));
            } else if (word.startsWith("goto:")) {
                method.visitJumpInsn(GOTO, label(word.substring("goto:".length())));
            } else if (word.matches("[-+]\\d")) {
                method.visitIincInsn(0, Integer.parseInt(word));
            } else if (word.equals("nop")) {
                method.visitInsn(NOP);
            } else {
                method.visitVarInsn(ILOAD, 0);
                method.visitVarInsn(ILOAD, 1);
                int opcode = Map.of("<", IF_ICMPLT, "<=", IF_ICMPLE, ">", IF_ICMPGT, ">=", IF_ICMPGE)
                        .get(word.replaceAll("\\w", ""));
                method.visitJumpInsn(opcode, label(word.replaceAll("\\W", "")));
            }
        }
        method.visitInsn(RETURN);
        method.visitMaxs(2, 2);
        return new ControlFlowGraph(method);
    }

    private Label label(String name) {
        return labels.computeIfAbsent(name, unused -> new Label());
    }

    private InductionVariable counterOf(Loop loop) throws AnalyzerException {
        return InductionVariable.of(loop, new MethodFlow("Owner", method, new Grants() {}));
    }

    @ParameterizedTest
    @CsvSource({JAVAC + ", -1", ECJ + ", " + GOTO})
    void aCountedLoopIsTheSameInEitherCompilersLayout(String code, int opcodeAtPreheader) throws AnalyzerException {
        ControlFlowGraph graph = graphOf(code);
        assertThat(graph.loops()).hasSize(1);
        Loop loop = graph.loops().get(0);
        assertThat(loop.header()).isSameAs(node("test"));
        assertThat(loop.preheader()).isSameAs(method.instructions.get(1));
        assertThat(loop.preheader().getOpcode()).isEqualTo(opcodeAtPreheader);
        assertThat(loop.isInnermost()).isTrue();
        assertThat(loop.keeps(0)).isFalse();
        assertThat(loop.keeps(1)).isTrue();

        InductionVariable counter = counterOf(loop);
        assertThat(counter.rises()).isTrue();
        assertThat(loop.isOnlyLeftAt(counter.test())).isTrue();
        assertThat(loop.dominates(counter.test(), counter.step())).isTrue();
        assertThat(loop.dominates(counter.step(), counter.test())).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "test: >end +1 goto:test end:",
        "goto:test body: +1 test: <=body",
        "test: >=end +2 goto:test end:",
        "test: >=end -1 goto:test end:",
        "test: >=end +1 -1 goto:test end:",
        "test: >=end >skip +1 skip: goto:test end:",
        "test: >skip >=end skip: +1 goto:test end:"
    })
    void aLoopThatMayWrapOrStandStillHasNoCounter(String code) throws AnalyzerException {
        assertThat(counterOf(graphOf(code).loops().get(0))).isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "outer: >=end inner: >=next +1 goto:inner next: goto:outer end:",
        "goto:outer again: goto:inner body: +1 inner: <body outer: <again"
    })
    void anOuterLoopComesBeforeItsInnerOne(String code) {
        ControlFlowGraph graph = graphOf(code);
        assertThat(graph.loops()).extracting(Loop::header).containsExactly(node("outer"), node("inner"));
        assertThat(graph.loops()).extracting(Loop::isInnermost).containsExactly(false, true);
        assertThat(graph.loopOf(node("inner"))).isSameAs(graph.loops().get(1));
        assertThat(graph.loopOf(method.instructions.getLast())).isNull();
    }

    private LabelNode node(String name) {
        return (LabelNode) label(name).info;
    }

    @Test
    void aCycleWithTwoWaysInIsNoLoop() {
        assertThat(graphOf("<second first: +1 second: <first").loops()).isEmpty();
        assertThat(ControlFlowGraph.mayLoop(method)).isTrue();
    }

    @Test
    void aHeaderThatTwoPlacesLeadToHasNoPreheader() {
        assertThat(graphOf("<test +1 test: >=end +1 goto:test end:")
                        .loops()
                        .get(0)
                        .preheader())
                .isNull();
    }
}
