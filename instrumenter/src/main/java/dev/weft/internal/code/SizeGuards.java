package dev.weft.internal.code;

import dev.weft.internal.classes.Declaration;
import dev.weft.internal.classes.Origin;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Keeps a value that only speculation sees from sending the JVM or the JDK on an endless or huge task, where no poll could stop it.
 * Such a task runs alone, and a stream that may be that long gets polls. The stack is unchanged.
 */
final class SizeGuards implements Opcodes {
    private static final double BIT = 1.0 / Byte.SIZE;
    private static final List<String> ENDLESS_STREAMS = List.of(
            "ints", "longs", "doubles", "splits", "rngs", "jumps", "leaps", "generate", "iterate", "datesUntil");

    private static final List<String> MATCHING =
            List.of("matches", "replaceAll", "replaceFirst", "split", "splitWithDelimiters");

    /** The methods of the big numbers whose time grows no faster than the length of their operands. */
    private static final List<String> QUICK_ARITHMETIC = List.of(
            "valueOf",
            "signum",
            "scale",
            "equals",
            "hashCode",
            "negate",
            "abs",
            "bitLength",
            "testBit",
            "unscaledValue");

    // The bits or digits of an operand with which a call takes about a second.
    private static final int LONGEST_PRIME = 1 << 11;
    private static final int LONGEST_MODULUS = 1 << 13;
    private static final int LONGEST_NUMBER = 1 << 18;

    private SizeGuards() {}

    static void apply(InstructionSite site) {
        if (site.opcode() == NEWARRAY || site.opcode() == ANEWARRAY || site.opcode() == MULTIANEWARRAY) {
            int pushed = site.instruction.getPrevious().getOpcode();
            if (site.opcode() == MULTIANEWARRAY || pushed < ICONST_M1 || pushed > SIPUSH) {
                guardArray(site);
            }
        } else if (site.instruction instanceof MethodInsnNode call) {
            if (call.desc.contains(")Ljava/util/stream/") && call.desc.endsWith("Stream;")) {
                pollStream(site, call);
            } else if (call.owner.startsWith("java/") && call.desc.contains("I")) {
                guardCall(site, call);
            }
            if (call.owner.startsWith("java/math/Big") && !QUICK_ARITHMETIC.contains(call.name)) {
                guardArithmetic(site, call);
            }
        }
    }

    /** Must follow the barriers on the call's arguments, as it replaces the text. */
    static void pollMatching(InstructionSite site) {
        if (!(site.instruction instanceof MethodInsnNode call)) {
            return;
        }
        if (call.owner.equals("java/lang/String") && MATCHING.contains(call.name)) {
            site.before
                    .load(0)
                    .load(1)
                    .push(call.name.equals("matches") ? 1 : 0)
                    .call(Hook.MATCHES);
        } else if (call.owner.startsWith("java/util/regex/")
                && site.types.length > 1
                && site.types[1].getDescriptor().equals("Ljava/lang/CharSequence;")) {
            site.before.load(0).load(1).call(Hook.MATCHED).replace(1);
        }
    }

    private static void guardArray(InstructionSite site) {
        // The low bits of a primitive's code are the logarithm of its size.
        double bytes = site.instruction instanceof IntInsnNode primitive ? 1 << (primitive.operand & 3) : Integer.BYTES;
        site.before.constant(bytes);
        for (int operand = 0; operand < site.types.length; operand++) {
            site.before.load(operand).op(I2D).op(DMUL);
        }
        site.before.call(Hook.ALLOCATES);
    }

    private static void guardCall(InstructionSite site, MethodInsnNode call) {
        int last = site.types.length - 1;
        switch (call.owner.substring(call.owner.lastIndexOf('/') + 1) + "." + call.name) {
            case "String.repeat", "BigInteger.pow", "BigDecimal.pow" -> {
                if (site.types.length == 2) {
                    site.before.load(0).load(1).call(Hook.MULTIPLIES);
                }
            }
            case "BigInteger.shiftLeft",
                    "BigInteger.shiftRight",
                    "BigInteger.setBit",
                    "BigInteger.flipBit",
                    "BigInteger.clearBit",
                    "BigDecimal.setScale",
                    "BigDecimal.movePointLeft",
                    "BigDecimal.movePointRight",
                    "BigDecimal.scaleByPowerOfTen",
                    "MathContext.<init>" -> scales(site, 1);
            case "BigDecimal.divide" -> scales(site, site.types.length == 4 ? 2 : 0);
            case "Arrays.copyOf",
                    "Array.newInstance",
                    "AtomicIntegerArray.<init>",
                    "AtomicLongArray.<init>",
                    "AtomicReferenceArray.<init>",
                    "ConcurrentHashMap.<init>" -> allocates(site, 1, Integer.BYTES);
            case "Arrays.copyOfRange" -> allocates(site, 2, Integer.BYTES);
            case "Collections.nCopies", "ConcurrentHashMap.newKeySet" -> allocates(site, 0, Integer.BYTES);
            case "StringBuilder.<init>",
                    "StringBuilder.setLength",
                    "StringBuilder.ensureCapacity",
                    "StringBuilder.repeat",
                    "StringBuffer.<init>",
                    "StringBuffer.setLength",
                    "StringBuffer.ensureCapacity",
                    "StringBuffer.repeat",
                    "StringWriter.<init>",
                    "String.indent" -> allocates(site, last, Character.BYTES);
            case "BitSet.<init>", "BitSet.set", "BitSet.flip" ->
                allocates(site, call.desc.startsWith("(II") ? 2 : 1, BIT);
            default -> {}
        }
    }

    private static void guardArithmetic(InstructionSite site, MethodInsnNode call) {
        boolean makes = call.name.equals("<init>");
        boolean draws = call.desc.contains("Ljava/util/Random;");
        boolean seeksPrime = call.name.endsWith("robablePrime") || call.desc.startsWith("(IIL");
        int most = seeksPrime ? LONGEST_PRIME : call.name.equals("modPow") ? LONGEST_MODULUS : LONGEST_NUMBER;
        int first = makes ? 1 : 0;
        for (int operand = first; operand < site.types.length; operand++) {
            String type = site.types[operand].getDescriptor();
            if (draws && operand == first) {
                site.before.load(operand);
                site.before.add(
                        new MethodInsnNode(INVOKESTATIC, "java/lang/Integer", "valueOf", "(I)Ljava/lang/Integer;"));
                site.before.constant(most).call(Hook.COMPUTES);
            } else if (type.startsWith("Ljava/math/") || type.equals("Ljava/lang/String;")) {
                site.before.load(operand).constant(most).call(Hook.COMPUTES);
            }
        }
    }

    private static void scales(InstructionSite site, int operand) {
        if (site.types[operand].getSort() == Type.INT) {
            site.before.load(operand).call(Hook.SCALES);
        }
    }

    private static void allocates(InstructionSite site, int operand, double bytesEach) {
        if (site.types[operand].getSort() == Type.INT) {
            site.before.constant(bytesEach).load(operand).op(I2D).op(DMUL).call(Hook.ALLOCATES);
        }
    }

    private static void pollStream(InstructionSite site, MethodInsnNode call) {
        if (call.owner.startsWith("java/util/stream/") && call.name.startsWith("range")) {
            int toDouble = site.types[0].getSort() == Type.INT ? I2D : L2D;
            site.after.load(1).op(toDouble).load(0).op(toDouble).op(DSUB);
        } else if (ENDLESS_STREAMS.contains(call.name) && isJdks(site, call)) {
            site.after.constant(Double.POSITIVE_INFINITY);
        } else {
            return;
        }
        site.after
                .call(Hook.POLLED)
                .add(new TypeInsnNode(CHECKCAST, Type.getReturnType(call.desc).getInternalName()));
    }

    private static boolean isJdks(InstructionSite site, MethodInsnNode call) {
        Declaration target = site.subject.hierarchy.method(call.owner, call.name, call.desc);
        return target != null && target.origin() == Origin.FOREIGN;
    }
}
