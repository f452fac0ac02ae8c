package dev.weft.internal.code;

import dev.weft.internal.code.JdkMethods.Verdict;
import dev.weft.internal.flow.Access;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Applies the barriers that JDK code would have applied to its arguments, had it been woven. */
final class ForeignArguments implements Opcodes {
    private static final Set<String> VALUES = Set.of(
            "java/lang/String",
            "java/lang/Boolean",
            "java/lang/Character",
            "java/lang/Byte",
            "java/lang/Short",
            "java/lang/Integer",
            "java/lang/Long",
            "java/lang/Float",
            "java/lang/Double",
            "java/lang/Enum",
            "java/util/Locale",
            "java/util/regex/Pattern");

    /** Parameters of these types are only read, unless the verdict is {@link Verdict#CHANGES}. */
    private static final Set<String> READ = Set.of(
            "java/lang/Object",
            "java/lang/CharSequence",
            "java/lang/Comparable",
            "java/lang/Iterable",
            "java/util/Collection",
            "java/util/List",
            "java/util/Set",
            "java/util/SortedSet",
            "java/util/NavigableSet",
            "java/util/EnumSet",
            "java/util/BitSet",
            "java/util/Map",
            "java/util/SortedMap",
            "java/util/NavigableMap",
            "java/util/EnumMap");

    private ForeignArguments() {}

    static boolean isValue(String type) {
        return VALUES.contains(type);
    }

    /** @param judged whether the spare variable holds what the receiver's hook returned */
    static void guard(InstructionSite site, MethodInsnNode call, Verdict verdict, boolean judged) {
        if (call.owner.equals("java/lang/System") && call.name.equals("arraycopy")) {
            site.before.load(0).load(1).load(2).load(3).load(4).call(Hook.COPYING);
            return;
        } else if (call.owner.equals("java/util/stream/StreamSupport")) {
            site.before.load(site.types.length - 1).call(Hook.STREAMS);
        }
        boolean blind = JdkTables.BLIND.contains(call);
        for (int operand = site.opcode() == INVOKESTATIC ? 0 : 1; operand < site.types.length; operand++) {
            Type type = site.types[operand];
            if (type.getSort() == Type.ARRAY) {
                guardArray(site, call, verdict, operand);
            } else if (type.getSort() == Type.OBJECT && !blind && !isValue(type.getInternalName())) {
                guardObject(site, call, verdict, operand, judged);
            }
        }
    }

    private static void guardArray(InstructionSite site, MethodInsnNode call, Verdict verdict, int operand) {
        if (site.operand(operand).access() != Access.FRESH && writesArray(site, call, verdict, operand)) {
            // A comparator may shift the array in the middle of a sort, and only a whole copy undoes both.
            boolean callsBack = call.name.equals("sort")
                    && site.types[operand].getDescriptor().length() > 2;
            boolean range = operand == 0 && site.types.length >= 3 && !callsBack;
            (range ? site.before.load(0).load(1).load(2) : site.before.load(operand))
                    .call(range ? Hook.WRITE_RANGE : Hook.WRITE_ALL);
        } else if (site.types[operand].getDescriptor().length() > 2 && readsElements(call)) {
            site.before.load(operand).call(Hook.RENDERS).op(POP);
        } else {
            ElementBarriers.read(site, operand);
        }
    }

    private static boolean writesArray(InstructionSite site, MethodInsnNode call, Verdict verdict, int operand) {
        if (site.opcode() == INVOKESTATIC) {
            return (operand == 0 && verdict == Verdict.CHANGES) || verdict == Verdict.FILLS;
        }
        return !call.name.equals("<init>") && !CallTable.matches(JdkTables.READS_ARRAYS, call);
    }

    private static boolean readsElements(MethodInsnNode call) {
        return switch (call.name) {
            case "copyOf", "copyOfRange", "stream", "spliterator", "toArray", "fill" -> false;
            default -> true;
        };
    }

    private static void guardObject(
            InstructionSite site, MethodInsnNode call, Verdict verdict, int operand, boolean judged) {
        String type = site.types[operand].getInternalName();
        if (type.equals("java/lang/Class")) {
            if (call.owner.startsWith("java/util/Enum") || call.owner.equals("java/lang/Enum")) {
                site.before.load(operand).constant("?").call(Hook.NEEDS_CLASS);
            }
            return;
        }
        if (site.subject.isCollector() && call.owner.startsWith("java/util/function/")) {
            // A downstream collector's container, which lives no longer than the call of collect.
            return;
        }
        if (JdkTables.COMPARES_TWO.contains(call)) {
            site.before.load(operand).call(Hook.COMPARES);
        } else if (judged && JdkTables.SEARCHES.contains(call)) {
            site.before.load(0).load(operand).add(new VarInsnNode(ALOAD, site.spareVariable()));
            site.before.add(Hook.SEARCHES.call());
        }
        boolean changed = (operand == 0 && verdict == Verdict.CHANGES) || call.name.equals("drainTo");
        Hook looks = JdkTables.COPIES.contains(call) ? Hook.READS : Hook.RENDERS;
        Hook hook = READ.contains(type) && !changed ? looks : isOnlyRead(type) ? Hook.READS : Hook.WRITES;
        site.before.load(operand);
        if (judged && type.equals("java/lang/Object")) {
            // A woven receiver has its own barriers, and mostly just keeps the argument.
            site.before.add(new VarInsnNode(ALOAD, site.spareVariable())).add(hook.call());
        } else {
            site.before.call(hook);
        }
        site.before.op(POP);
        if ((type.equals("java/util/Collection") || type.equals("java/lang/Iterable"))
                && JdkTables.COMPARES.contains(call)) {
            site.before
                    .load(operand)
                    .call(Hook.COMPARED)
                    .add(new TypeInsnNode(CHECKCAST, type))
                    .replace(operand);
        }
    }

    private static boolean isOnlyRead(String type) {
        return type.contains("terator") || type.equals("java/util/Enumeration") || type.equals("java/lang/Throwable");
    }
}
