package dev.weft.internal.weave;

import dev.weft.internal.code.Added;
import dev.weft.internal.code.InliningBudget;
import dev.weft.internal.code.MethodSizes;
import dev.weft.internal.code.MethodWeaver;
import dev.weft.internal.code.Subject;
import dev.weft.internal.members.DualCoding;
import dev.weft.internal.plan.BarrierPlanner.Style;
import dev.weft.internal.plan.CallCycles;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** Chooses how a method that speculation may run gets its barriers: in line or as calls, and in its own body or in a second. */
final class MethodStrategy {
    /** The longest method whose barriers may have their tests in line. */
    private static final int IN_LINE_INSTRUCTIONS = 800;

    /** A longer method is not inlined anyway, so only a recursion repays the time that a second body takes to weave. */
    private static final int INLINED_INSTRUCTIONS = 2000;

    private final CallCycles cycles;

    MethodStrategy(CallCycles cycles) {
        this.cycles = cycles;
    }

    /** Weaves a method, and returns the length in bytes of its code with barriers. */
    int weave(Subject subject, MethodNode method) throws AnalyzerException {
        boolean possible = DualCoding.isPossible(subject, method);
        boolean recurses = possible && cycles.mayRecurse(subject.hierarchy, subject.info, method);
        boolean inlines =
                possible && method.instructions.size() <= INLINED_INSTRUCTIONS && !method.name.equals("<init>");
        DualCoding dual = recurses || inlines ? new DualCoding(subject, method) : null;
        if (recurses) {
            subject.overloaded.add(method);
        }
        MethodWeaver.weave(subject, method, styleOf(subject, method));
        int bytes = MethodSizes.bytesOf(method);
        // A shorter method is better off with one body, as two cost the workers a level of inlining.
        if (dual != null && (recurses || bytes > Added.INLINED_BYTES)) {
            if (!subject.isTwin()) {
                InliningBudget.keepForLoops(method, bytes);
            }
            dual.split();
        }
        return bytes;
    }

    /** Tests in line take several times the room of calls, and must not be what keeps a method from being compiled. */
    private static Style styleOf(Subject subject, MethodNode method) {
        if (subject.strategy.meetsStubs() || method.instructions.size() > IN_LINE_INSTRUCTIONS) {
            return Style.COMPACT;
        }
        return method.name.startsWith(Added.COPY) ? Style.HOT : Style.LOOPS;
    }
}
