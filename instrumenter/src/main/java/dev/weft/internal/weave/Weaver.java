package dev.weft.internal.weave;

import dev.weft.internal.classes.ClassSource;
import dev.weft.internal.classes.Hierarchy;
import dev.weft.internal.code.Added;
import dev.weft.internal.code.MethodSizes;
import dev.weft.internal.code.MethodWeaver;
import dev.weft.internal.code.Subject;
import dev.weft.internal.flow.Flow;
import dev.weft.internal.members.MemberPass;
import dev.weft.internal.members.MemberPass.Stage;
import dev.weft.internal.plan.BarrierPlanner.Style;
import dev.weft.internal.plan.CallCycles;
import dev.weft.internal.plan.MethodSummaries;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** Weaves classes that share one view of the class path. It loads no class, and any thread may use it. */
public final class Weaver {
    /** The longest method that has room for a guard at its entry. */
    private static final int GUARDED_LIMIT_BYTES = 65_500;

    private final Hierarchy hierarchy;
    private final MethodSummaries summaries;
    private final MethodStrategy strategy;

    public Weaver(ClassSource source) {
        hierarchy = new Hierarchy(source);
        summaries = new MethodSummaries(source);
        strategy = new MethodStrategy(new CallCycles(source));
    }

    /** Returns the internal name in a class file. */
    public static String nameOf(byte[] bytes) {
        return new ClassReader(bytes).getClassName();
    }

    /**
     * Weaves one class.
     *
     * @param excluded whether an event that calls any of its methods must run alone
     * @throws IllegalArgumentException if the class file cannot be read
     */
    public Woven weave(byte[] bytes, boolean excluded) {
        ClassReader reader = new ClassReader(bytes);
        // A method is in it once for each way of weaving that has made it too long.
        List<String> tooLarge = new ArrayList<>();
        while (true) {
            try {
                return weave(reader, excluded, tooLarge);
            } catch (MethodTooLargeException overflow) {
                String method = overflow.getMethodName() + overflow.getDescriptor();
                tooLarge.add(method);
                if (Collections.frequency(tooLarge, method) > 2) {
                    return addMembersOnly(reader, "its method " + overflow.getMethodName() + " would pass 64 KB");
                }
            } catch (AnalyzerException | ClassTooLargeException failure) {
                return addMembersOnly(reader, String.valueOf(failure.getMessage()));
            }
        }
    }

    private Woven weave(ClassReader reader, boolean excluded, List<String> tooLarge) throws AnalyzerException {
        Subject subject = read(reader);
        List<String> warnings = new ArrayList<>();
        String failure = null;
        MemberPass.run(Stage.BEFORE_CODE, subject, reader);
        for (MethodNode method : List.copyOf(subject.node.methods)) {
            if (method.instructions.size() == 0
                    || Flow.isCoverage(method.name)
                    || (subject.isTwin() && method.name.startsWith(Added.TOUCH))) {
                continue;
            }
            boolean overflows = tooLarge.contains(method.name + method.desc)
                    || tooLarge.contains(method.name + Added.withContext(method.desc));
            if (excluded && !overflows) {
                String cause = "calls " + describe(subject, method) + ", which is excluded";
                MethodWeaver.weaveToRunAlone(subject, method, cause, subject.strategy.meetsStubs());
            } else if (overflows) {
                String cause = "calls " + describe(subject, method) + ", which is too long to weave";
                if (Collections.frequency(tooLarge, method.name + method.desc) > 1 && !subject.strategy.meetsStubs()) {
                    MethodWeaver.weaveLeast(subject, method, cause);
                } else {
                    MethodWeaver.weaveToRunAlone(subject, method, cause, false);
                }
                if (subject.strategy.meetsStubs() && !method.name.equals("<clinit>")) {
                    failure = "its method " + method.name + " has no room for the barriers that a cluster needs";
                }
            } else {
                boolean compiled = MethodSizes.isCompiled(method) && !method.name.equals("<clinit>");
                if (strategy.weave(subject, method) > MethodSizes.JIT_LIMIT_BYTES && compiled) {
                    warnings.add("weaving makes " + describe(subject, method) + " longer than the 8,000 bytes that"
                            + " the JVM compiles, so it will be slow: split it into smaller methods");
                }
            }
        }
        for (MethodNode applier : subject.appliers.unwoven) {
            MethodWeaver.weave(subject, applier, Style.COMPACT);
            subject.addedLast.add(applier);
        }
        MemberPass.run(Stage.AFTER_CODE, subject, reader);
        return write(subject, reader, warnings, failure);
    }

    /** Other woven classes expect the tag and the superclass, even when the code cannot be woven. */
    private Woven addMembersOnly(ClassReader reader, String reason) {
        try {
            return addMembersOnly(reader, reason, true);
        } catch (ClassTooLargeException | MethodTooLargeException noRoomForGuards) {
            return addMembersOnly(reader, reason, false);
        }
    }

    private Woven addMembersOnly(ClassReader reader, String reason, boolean guarded) {
        Subject subject = read(reader);
        for (MethodNode method : subject.node.methods) {
            MethodWeaver.followSuperclass(subject, method);
            if (guarded && method.instructions.size() > 0 && MethodSizes.bytesOf(method) < GUARDED_LIMIT_BYTES) {
                MethodWeaver.guardEntry(
                        method, "calls " + subject.node.name.replace('/', '.') + ", which could not be woven");
            }
        }
        return write(subject, reader, List.of(), reason);
    }

    private Subject read(ClassReader reader) {
        ClassNode node = new ClassNode();
        reader.accept(node, ClassReader.EXPAND_FRAMES);
        if ((node.version & 0xFFFF) < Opcodes.V1_5) {
            upgrade(node);
        }
        Subject subject = new Subject(node, hierarchy, summaries);
        MemberPass.run(Stage.READ, subject, reader);
        return subject;
    }

    /** Moves a class to the first version with class constants, and drops the idle flags which that version refuses. */
    private static void upgrade(ClassNode node) {
        node.version = Opcodes.V1_5;
        if ((node.access & Opcodes.ACC_INTERFACE) != 0) {
            node.access &= ~Opcodes.ACC_SUPER;
        }
        for (MethodNode method : node.methods) {
            if ((method.access & Opcodes.ACC_ABSTRACT) != 0) {
                method.access &= ~(Opcodes.ACC_SYNCHRONIZED | Opcodes.ACC_STRICT);
            }
        }
    }

    private static Woven write(Subject subject, ClassReader reader, List<String> warnings, @Nullable String failure) {
        String parent = subject.info.superName;
        if (parent != null && !parent.equals(subject.node.superName)) {
            subject.node.superName = parent;
            subject.twins.add(parent);
        }
        subject.node.methods.addAll(subject.addedLast);
        MemberPass.run(Stage.WRITE, subject, reader);
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        subject.node.accept(writer);
        return new Woven(
                writer.toByteArray(),
                subject.twins,
                subject.hierarchy.hasActiveInitialiser(subject.info),
                warnings,
                failure);
    }

    private static String describe(Subject subject, MethodNode method) {
        return subject.node.name.replace('/', '.') + "." + method.name;
    }
}
