package dev.weft.internal.code;

import dev.weft.internal.classes.ClassInfo;
import dev.weft.internal.classes.ClassStrategy;
import dev.weft.internal.classes.Declaration;
import dev.weft.internal.classes.Hierarchy;
import dev.weft.internal.classes.Origin;
import dev.weft.internal.code.JdkMethods.Verdict;
import dev.weft.internal.flow.Access;
import dev.weft.internal.flow.Slot;
import dev.weft.internal.plan.Barrier;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Guards a call that may reach code with no barriers. A static method or constructor must be known to be pure. An
 * instance method's receiver is judged by its class at run time. The stack is unchanged.
 */
final class ForeignCalls implements Opcodes {
    private ForeignCalls() {}

    static void apply(InstructionSite site) {
        if (!(site.instruction instanceof MethodInsnNode call) || call.owner.startsWith(Hook.PACKAGE)) {
            return;
        }
        Declaration target = site.subject.hierarchy.method(call.owner, call.name, call.desc);
        Origin origin = target != null ? target.origin() : site.subject.hierarchy.get(call.owner).origin;
        boolean direct = site.opcode() == INVOKESTATIC || call.name.equals("<init>");
        if (target != null && origin.woven() && target.is(ACC_NATIVE)) {
            site.runAlone("calls the native method " + call.name);
            site.callsNative = true;
        } else if (call.owner.charAt(0) == '[') {
            ElementBarriers.read(site, 0);
        } else if (direct && origin == Origin.FOREIGN) {
            guardDirect(site, call, target == null ? call.owner : target.owner().name);
        } else if (!direct && (origin == Origin.FOREIGN || target == null)) {
            guardVirtual(site, call, target == null ? Verdict.WRITES : JdkMethods.of(target.owner().name, call));
        }
    }

    /** Each node has an environment of its own, and only node 0's counts. */
    static void keepEnvironmentOnFirstNode(InstructionSite site) {
        if (site.instruction instanceof MethodInsnNode call && JdkTables.READS_ENVIRONMENT.contains(call)) {
            runAlone(site, call);
        }
    }

    /** A twin extends the real class, whose part of the object it never changes. */
    private static boolean callsRealClass(InstructionSite site) {
        return site.opcode() == INVOKESPECIAL && site.subject.isTwin();
    }

    static String describe(MethodInsnNode call) {
        String owner = call.owner.replace('/', '.');
        return call.name.equals("<init>") ? "makes a " + owner : "calls " + owner + "." + call.name;
    }

    private static void runAlone(InstructionSite site, MethodInsnNode call) {
        site.callsUntracked = true;
        site.before
                .constant(describe(call))
                .constant(call.owner.replace('/', '.'))
                .call(Hook.CALLS_UNTRACKED);
    }

    private static void guardDirect(InstructionSite site, MethodInsnNode call, String owner) {
        boolean constructor = call.name.equals("<init>");
        Verdict verdict = verdictOnDirect(site, call, owner);
        if (callsRealClass(site) && site.operand(0).self()) {
            return;
        } else if (verdict == Verdict.ALONE) {
            runAlone(site, call);
            return;
        }
        ForeignArguments.guard(site, call, verdict, false);
        Slot copy = site.beneath();
        if (!constructor) {
            adoptResult(site, call);
        } else if (copy != null
                && copy.creator() != null
                && copy.creator() == site.operand(0).creator()) {
            site.after.op(DUP).call(Hook.MADE);
        }
    }

    /** Any exception of the JDK's may be made, and any of its enums asked for its constants. */
    private static Verdict verdictOnDirect(InstructionSite site, MethodInsnNode call, String owner) {
        Hierarchy hierarchy = site.subject.hierarchy;
        if (JdkTables.PURE.contains(owner, call)) {
            return Verdict.PURE;
        } else if (JdkMethods.isListed(owner) || !owner.startsWith("java/")) {
            return JdkMethods.of(owner, call);
        }
        boolean pure = call.name.equals("<init>")
                ? hierarchy.isSubtype(owner, "java/lang/Throwable")
                : hierarchy.get(owner).is(ACC_ENUM) && (call.name.equals("values") || call.name.equals("valueOf"));
        return pure ? Verdict.PURE : Verdict.ALONE;
    }

    private static void guardVirtual(InstructionSite site, MethodInsnNode call, Verdict verdict) {
        if (ReflectiveCalls.guard(site, call)) {
            return;
        } else if (verdict == Verdict.ALONE || CallTable.matches(JdkTables.ALONE, call)) {
            runAlone(site, call);
            return;
        }
        if (DeferredOutput.asksLogger(call) && !site.subject.strategy.meetsStubs()) {
            site.before.load(0).call(Hook.ASKS_LOGGER);
            return;
        } else if (feedsConsumer(site, call)) {
            site.before.load(0).load(1).call(Hook.FEEDS);
            return;
        }
        boolean judged = !substituteReceiver(site, call) && needsJudging(site, call);
        if (judged) {
            judgeReceiver(site, call, verdict);
            if (site.opcode() == INVOKEINTERFACE && JdkTables.TRAVERSES.contains(call)) {
                site.before.load(0).add(new VarInsnNode(ALOAD, site.spareVariable()));
                site.before.add(Hook.TRAVERSED.call()).replace(0);
            }
        }
        if (JdkTables.WAITS_TO_ADD.contains(call) || JdkTables.WAITS_TO_REMOVE.contains(call)) {
            site.before
                    .load(0)
                    .push(JdkTables.WAITS_TO_ADD.contains(call) ? 1 : 0)
                    .call(Hook.MAY_WAIT);
        }
        ForeignArguments.guard(site, call, verdict, judged);
        if (judged
                && CallTable.matches(JdkTables.DERIVING, call)
                && Type.getReturnType(call.desc).getSort() == Type.OBJECT) {
            site.after.op(DUP).load(0).add(new VarInsnNode(ALOAD, site.spareVariable()));
            if (site.has(Barrier.TakeIterator.class)) {
                site.after.call(Hook.ITERATES);
            } else {
                site.after.add(Hook.DERIVED.call());
            }
        } else {
            adoptResult(site, call);
        }
    }

    /** All of a program's streams share such a place, so no one class is its most likely receiver. */
    private static boolean feedsConsumer(InstructionSite site, MethodInsnNode call) {
        return site.subject.strategy == ClassStrategy.TWIN
                && !site.subject.isCollector()
                && call.owner.equals("java/util/function/Consumer")
                && call.name.equals("accept");
    }

    private static boolean needsJudging(InstructionSite site, MethodInsnNode call) {
        if (site.operand(0).access() == Access.FRESH && call.owner.equals("java/lang/StringBuilder")) {
            return false;
        }
        ClassInfo owner = site.subject.hierarchy.get(call.owner);
        return !call.name.equals("getClass")
                && !callsRealClass(site)
                && (owner.library || !owner.is(ACC_ENUM))
                && !ForeignArguments.isValue(call.owner);
    }

    /** Handles the receivers that have a hook of their own. Returns true if that is all they need. */
    private static boolean substituteReceiver(InstructionSite site, MethodInsnNode call) {
        if (site.opcode() == INVOKESPECIAL) {
            return false;
        } else if (call.owner.equals("java/io/PrintStream")) {
            site.before.load(0).call(Hook.CONSOLE).replace(0);
            if (call.desc.endsWith(")Ljava/io/PrintStream;")) {
                site.after.call(Hook.PRINTED_ON);
            }
            return true;
        } else if (call.owner.equals("java/util/logging/Logger")) {
            return guardLogging(site, call);
        } else if (call.owner.equals("java/util/stream/Stream")
                && CallTable.matches(JdkTables.COMPARES_ELEMENTS, call)) {
            site.before.load(0).call(Hook.RENDERING).replace(0);
        } else if (call.owner.startsWith("java/text/") && call.name.equals("format")) {
            site.before
                    .load(0)
                    .call(Hook.FORMAT)
                    .add(new TypeInsnNode(CHECKCAST, call.owner))
                    .replace(0);
        }
        return false;
    }

    private static boolean guardLogging(InstructionSite site, MethodInsnNode call) {
        String level = "java/util/logging/Level";
        switch (call.name) {
            case "log", "logp" -> {
                if (!call.desc.startsWith("(L" + level + ";")) {
                    return false;
                }
                site.before.load(0).load(1);
            }
            case "severe", "warning", "info", "config", "fine", "finer", "finest" ->
                site.before
                        .load(0)
                        .add(new FieldInsnNode(
                                GETSTATIC, level, call.name.toUpperCase(Locale.ROOT), "L" + level + ";"));
            default -> {
                return false;
            }
        }
        site.before.call(Hook.LOGS);
        return true;
    }

    /** Leaves the context in the spare variable, or null there if the receiver's code is woven. */
    private static void judgeReceiver(InstructionSite site, MethodInsnNode call, Verdict verdict) {
        LabelNode end = skipIfPlain(site, call);
        if (site.has(Barrier.Poll.class)) {
            site.before.call(Hook.POLL);
        }
        site.before.load(0);
        if (call.name.equals("equals")) {
            site.before.call(Hook.EQUATES);
        } else if (CallTable.matches(JdkTables.RENDERING, call)) {
            site.before.call(Hook.RENDERS);
        } else if (verdict == Verdict.READS) {
            site.before.call(Hook.READS);
        } else if (call.name.startsWith("append")) {
            site.before.call(Hook.APPENDS);
        } else if (changesOneElement(call)) {
            site.before.load(1).call(Hook.WRITES_AT);
        } else if (JdkTables.AT_KEY.contains(call)) {
            site.before.load(1).call(Hook.WRITES_KEY);
        } else if (JdkTables.AT_ENDS.contains(call)) {
            site.before.call(Hook.WRITES_END);
        } else {
            site.before.call(Hook.WRITES);
        }
        site.before.add(new VarInsnNode(ASTORE, site.spareVariable()));
        if (end != null) {
            site.before.add(end);
        }
    }

    /** Where a call may be part of a hot loop, tests in line for the class that it most likely meets. */
    private static @Nullable LabelNode skipIfPlain(InstructionSite site, MethodInsnNode call) {
        boolean step = site.has(Barrier.StepIterator.class);
        if (site.subject.strategy.meetsStubs() || !(step || site.isHot() || site.body.isShort)) {
            return null;
        }
        site.before.op(ACONST_NULL).add(new TypeInsnNode(CHECKCAST, Hook.CONTEXT_CLASS));
        site.before.add(new VarInsnNode(ASTORE, site.spareVariable()));
        LabelNode end = site.before.skipUnlessSpeculating();
        if (step) {
            site.before.load(0).call(Hook.IS_SELF_CONTAINED).jump(IFNE, end);
        } else if (JdkTables.MOSTLY_TWINS.contains(call) && !call.name.equals("equals")) {
            // A twin of a set or a map may have the JDK's equals, whose argument needs a hook.
            site.before.load(0).call(Hook.IS_TWIN).jump(IFNE, end);
        } else {
            if (call.owner.startsWith("java/util/random/")) {
                site.before.load(0).call(Hook.IS_WEFTS_GENERATOR).jump(IFNE, end);
            }
            int number = (site.subject.node.name + site.body.method.name + call.owner + call.name).hashCode()
                    & Short.MAX_VALUE;
            site.before.load(0).push(number).call(Hook.IS_KNOWN).jump(IFNE, end);
            site.before.load(0).push(number).call(Hook.LEARN);
        }
        return end;
    }

    private static boolean changesOneElement(MethodInsnNode call) {
        if (call.owner.equals("java/util/BitSet")) {
            return call.desc.equals("(I)V") || call.desc.equals("(IZ)V");
        }
        return call.owner.startsWith("java/util/concurrent/atomic/")
                && call.owner.endsWith("Array")
                && call.desc.startsWith("(I");
    }

    private static void adoptResult(InstructionSite site, MethodInsnNode call) {
        Type result = Type.getReturnType(call.desc);
        if (result.getSort() == Type.OBJECT && (isStream(result.getInternalName()) || JdkTables.MAKES.contains(call))) {
            site.after.op(DUP).call(Hook.MADE);
        }
    }

    private static boolean isStream(String type) {
        return type.startsWith("java/util/stream/") && (type.endsWith("Stream") || type.endsWith("$Builder"));
    }
}
