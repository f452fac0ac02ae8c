package dev.weft.internal.members;

import dev.weft.internal.classes.Declaration;
import dev.weft.internal.classes.Origin;
import dev.weft.internal.code.Added;
import dev.weft.internal.code.DynamicCalls;
import dev.weft.internal.code.ForeignResults;
import dev.weft.internal.code.Hook;
import dev.weft.internal.code.Subject;
import dev.weft.internal.flow.Flow;
import dev.weft.internal.flow.Slot;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Points a lambda or method reference at a new method that makes the call, wherever that call needs hooks: the class
 * that the JDK generates for it is never woven.
 */
public final class Bridges implements Opcodes {
    private static final String DESERIALIZER = "$deserializeLambda$";

    private final Subject subject;
    private final Map<String, Handle> bridges = new LinkedHashMap<>();
    private final Map<String, Handle> targets = new LinkedHashMap<>();

    private Bridges(Subject subject) {
        this.subject = subject;
    }

    public static void add(Subject subject) {
        Bridges bridges = new Bridges(subject);
        List<MethodNode> methods = List.copyOf(subject.node.methods);
        for (MethodNode method : methods) {
            int line = 0;
            for (AbstractInsnNode instruction : method.instructions) {
                if (instruction instanceof LineNumberNode number) {
                    line = number.line;
                } else if (instruction instanceof InvokeDynamicInsnNode call && DynamicCalls.isLambda(call)) {
                    bridges.bridge(call, line);
                }
            }
        }
        for (MethodNode method : methods) {
            if (method.name.equals(DESERIALIZER)) {
                bridges.teachDeserializer(method);
            }
        }
    }

    private void bridge(InvokeDynamicInsnNode call, int line) {
        Handle target = (Handle) call.bsmArgs[1];
        Type[] parameters = parameters(call, target);
        Type result = target.getTag() == H_NEWINVOKESPECIAL
                ? Type.getObjectType(target.getOwner())
                : Type.getReturnType(target.getDesc());
        Type erased = widest(call);
        List<Integer> hidden = hiddenArrays(erased.getArgumentTypes(), parameters);
        boolean hidesResult = erased.getReturnType().getSort() != Type.VOID
                && Slot.dimensionsOf(result) > Slot.dimensionsOf(erased.getReturnType());
        if (hidden.isEmpty() && !hidesResult && !needsHooks(target) && !handsResultToJdk(call, target)) {
            return;
        }
        String descriptor = Type.getMethodDescriptor(result, parameters);
        String key = line + " " + target + descriptor + erased;
        Handle bridge = bridges.get(key);
        if (bridge == null) {
            String name = Added.BRIDGE + bridges.size();
            bridge = new Handle(H_INVOKESTATIC, subject.node.name, name, descriptor, subject.info.is(ACC_INTERFACE));
            bridges.put(key, bridge);
            targets.put(name, target);
            MethodNode method = begin(bridge, line, hidden);
            invoke(method, target, parameters);
            if (hidesResult) {
                reportResult(method, call);
            }
            method.visitInsn(result.getOpcode(IRETURN));
        }
        call.bsmArgs = call.bsmArgs.clone();
        call.bsmArgs[1] = bridge;
    }

    /** Returns the interface's signature, with the result that hides most of those of the bridges that {@code altMetafactory} adds. */
    private static Type widest(InvokeDynamicInsnNode call) {
        Type result = ((Type) call.bsmArgs[0]).getReturnType();
        for (int i = 3; i < call.bsmArgs.length; i++) {
            if (call.bsmArgs[i] instanceof Type bridge
                    && bridge.getSort() == Type.METHOD
                    && Slot.dimensionsOf(bridge.getReturnType()) < Slot.dimensionsOf(result)) {
                result = bridge.getReturnType();
            }
        }
        return Type.getMethodType(result, ((Type) call.bsmArgs[0]).getArgumentTypes());
    }

    private static Type[] parameters(InvokeDynamicInsnNode call, Handle target) {
        Type[] parameters = Type.getArgumentTypes(target.getDesc());
        if (target.getTag() != H_INVOKESTATIC && target.getTag() != H_NEWINVOKESPECIAL) {
            parameters = Flow.prepend(Type.getObjectType(target.getOwner()), parameters);
        }
        // A static method must take what is captured as exactly its type.
        Type[] captured = Type.getArgumentTypes(call.desc);
        System.arraycopy(captured, 0, parameters, 0, captured.length);
        return parameters;
    }

    /** Returns the variables in which the target takes an array under a type that hides it. */
    private static List<Integer> hiddenArrays(Type[] passed, Type[] parameters) {
        List<Integer> hidden = new ArrayList<>();
        int captured = parameters.length - passed.length;
        for (int i = 0, variable = 0; i < parameters.length; variable += parameters[i++].getSize()) {
            if (i >= captured && Slot.dimensionsOf(passed[i - captured]) > Slot.dimensionsOf(parameters[i])) {
                hidden.add(variable);
            }
        }
        return hidden;
    }

    /** JDK code may compare or consume what a function returns. A lambda's own body has the hook for that, but no other method. */
    private boolean handsResultToJdk(InvokeDynamicInsnNode call, Handle target) {
        return !subject.isTwin()
                && !target.getName().startsWith("lambda$")
                && call.desc.contains(")Ljava/util/function/")
                && ForeignResults.needsHook(target.getDesc());
    }

    private boolean needsHooks(Handle target) {
        Declaration method = subject.hierarchy.method(target.getOwner(), target.getName(), target.getDesc());
        if (method == null || method.is(ACC_NATIVE) || method.origin() == Origin.FOREIGN) {
            return true;
        }
        if (target.getTag() == H_INVOKEINTERFACE
                && !method.is(ACC_PRIVATE)
                && subject.mayMeetUnwovenBehind(target.getOwner())) {
            return true;
        }
        boolean initialises = target.getTag() == H_INVOKESTATIC || target.getTag() == H_NEWINVOKESPECIAL;
        return (method.origin() == Origin.TWIN && !subject.isTwin())
                || (initialises && !subject.initialisersNeededBy(method.owner()).isEmpty());
    }

    private MethodNode begin(Handle bridge, int line, List<Integer> hiddenArrays) {
        MethodNode method = new Members(subject).method(ACC_PRIVATE | ACC_STATIC, bridge.getName(), bridge.getDesc());
        startAtLine(method, line);
        for (int variable : hiddenArrays) {
            method.visitVarInsn(ALOAD, variable);
            callHook(method, Hook.ESCAPES);
        }
        return method;
    }

    /** Gives a new method the line that it stands for, unless that is 0. */
    static void startAtLine(MethodNode method, int line) {
        if (line > 0) {
            Label start = new Label();
            method.visitLabel(start);
            method.visitLineNumber(line, start);
        }
    }

    private static void invoke(MethodNode method, Handle target, Type[] parameters) {
        if (target.getTag() == H_NEWINVOKESPECIAL) {
            method.visitTypeInsn(NEW, target.getOwner());
            method.visitInsn(DUP);
        }
        if (target.getTag() != H_INVOKESTATIC && target.getTag() != H_NEWINVOKESPECIAL) {
            // The JVM words no NullPointerException in the hidden class that would have made the call.
            method.visitVarInsn(ALOAD, 0);
            method.visitMethodInsn(
                    INVOKESTATIC,
                    "java/util/Objects",
                    "requireNonNull",
                    "(Ljava/lang/Object;)Ljava/lang/Object;",
                    false);
            method.visitInsn(POP);
        }
        loadParameters(method, parameters);
        int opcode = switch (target.getTag()) {
            case H_INVOKESTATIC -> INVOKESTATIC;
            case H_INVOKEVIRTUAL -> INVOKEVIRTUAL;
            case H_INVOKEINTERFACE -> INVOKEINTERFACE;
            default -> INVOKESPECIAL;
        };
        method.visitMethodInsn(opcode, target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
    }

    /** Pushes all of a new method's parameters, and makes room for that. */
    static void loadParameters(MethodNode method, Type[] parameters) {
        for (Type parameter : parameters) {
            method.visitVarInsn(parameter.getOpcode(ILOAD), method.maxLocals);
            method.maxLocals += parameter.getSize();
        }
        method.maxStack = method.maxLocals + 4;
    }

    private static void reportResult(MethodNode method, InvokeDynamicInsnNode call) {
        if (call.desc.endsWith(")Ljava/util/function/IntFunction;")) {
            // As the generator of toArray, which fills what it is given.
            method.visitInsn(DUP);
            callHook(method, Hook.WRITE_ALL);
        }
        method.visitInsn(DUP);
        callHook(method, Hook.ESCAPES);
    }

    private static void callHook(MethodNode method, Hook hook) {
        method.instructions.add(Hook.CONTEXT.call());
        method.instructions.add(hook.call());
    }

    /** The compiler's deserializer knows a lambda by its target, so one that names a bridge is first translated back. */
    private void teachDeserializer(MethodNode deserializer) {
        MethodNode code = new MethodNode();
        for (Map.Entry<String, Handle> entry : targets.entrySet()) {
            Handle target = entry.getValue();
            code.visitVarInsn(ALOAD, 0);
            code.visitLdcInsn(subject.type());
            code.visitLdcInsn(entry.getKey());
            code.visitLdcInsn(
                    target.getTag() + " " + target.getOwner() + " " + target.getName() + " " + target.getDesc());
            code.instructions.add(Hook.UNBRIDGED.call());
            code.visitVarInsn(ASTORE, 0);
        }
        deserializer.instructions.insert(code.instructions);
        deserializer.maxStack = Math.max(deserializer.maxStack, 4);
    }
}
