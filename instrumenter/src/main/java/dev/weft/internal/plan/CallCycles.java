package dev.weft.internal.plan;

import dev.weft.internal.classes.ClassInfo;
import dev.weft.internal.classes.ClassSource;
import dev.weft.internal.classes.Declaration;
import dev.weft.internal.classes.Hierarchy;
import dev.weft.internal.classes.Origin;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Finds the methods that may be part of a recursion. It follows the calls that a method's code names, and takes a lambda to be
 * called where it is made, unless it is an event's action. A call into the JDK is taken to lead to the overrides of the
 * JDK's methods in the caller's class. Any thread may use it.
 */
public final class CallCycles implements Opcodes {
    /** A method that reaches more is taken to recurse, so that no question reads a whole library. */
    private static final int MOST_METHODS = 100;

    private final ClassSource source;
    private final Map<String, Map<String, List<Callee>>> byClass = new ConcurrentHashMap<>();

    private record Callee(String owner, String name, String descriptor, boolean virtual) {
        /** Spelt out, as are the sets' keys, because a record's own methods cost the agent's start a bootstrap. */
        String key() {
            return owner + (virtual ? "#" : ".") + name + descriptor;
        }
    }

    public CallCycles(ClassSource source) {
        this.source = source;
    }

    /** Whether a method can reach itself, or a call whose target only the run will show. */
    public boolean mayRecurse(Hierarchy hierarchy, ClassInfo owner, MethodNode method) {
        Deque<Callee> calls = new ArrayDeque<>(callsOf(method));
        Set<String> seen = new HashSet<>();
        boolean entersJdk = false;
        while (!calls.isEmpty()) {
            Callee call = calls.remove();
            if (call.owner.charAt(0) == '[' || !seen.add(call.key())) {
                continue;
            } else if (isCallback(call)) {
                return true;
            }
            Declaration target = hierarchy.method(call.owner, call.name, call.descriptor);
            if (owner.origin == Origin.TWIN || target == null) {
                continue;
            }
            if (target.origin() != Origin.MODEL) {
                entersJdk |= target.origin() != Origin.WEFT && mayMeetModel(call);
            } else if ((call.virtual && !target.isBound())
                    || seen.size() > MOST_METHODS
                    || isSame(target, call, owner, method)) {
                return true;
            } else {
                calls.addAll(callsOf(target, call));
            }
        }
        return entersJdk && followsOverride(hierarchy, owner, method);
    }

    /** Whether a call into the JDK may have an object of the model's as its receiver or as an argument. */
    private static boolean mayMeetModel(Callee call) {
        return call.virtual || call.descriptor.lastIndexOf(';', call.descriptor.indexOf(')')) > 0;
    }

    /** Whether a method overrides one of the JDK's, such as {@code toString}, or such a method of its class leads to it. */
    private boolean followsOverride(Hierarchy hierarchy, ClassInfo owner, MethodNode method) {
        Deque<Callee> calls = new ArrayDeque<>();
        for (String signature : callsIn(owner.name).keySet()) {
            int split = signature.indexOf('(');
            Callee own = new Callee(owner.name, signature.substring(0, split), signature.substring(split), false);
            if (overridesJdk(hierarchy, owner, own)) {
                calls.add(own);
            }
        }
        Set<String> seen = new HashSet<>();
        while (!calls.isEmpty() && seen.size() <= MOST_METHODS) {
            Callee call = calls.remove();
            Declaration target = hierarchy.method(call.owner, call.name, call.descriptor);
            if (target != null && target.origin() == Origin.MODEL && seen.add(call.key())) {
                if (isSame(target, call, owner, method)) {
                    return true;
                }
                calls.addAll(callsOf(target, call));
            }
        }
        return !calls.isEmpty();
    }

    private static boolean overridesJdk(Hierarchy hierarchy, ClassInfo owner, Callee method) {
        if (method.name.charAt(0) == '<') {
            return false;
        }
        for (ClassInfo type : hierarchy.supertypes(owner)) {
            if (type.origin == Origin.FOREIGN && hierarchy.method(type.name, method.name, method.descriptor) != null) {
                return true;
            }
        }
        return false;
    }

    private static boolean isSame(Declaration target, Callee call, ClassInfo owner, MethodNode method) {
        return target.owner().name.equals(owner.name)
                && call.name.equals(method.name)
                && call.descriptor.equals(method.desc);
    }

    private List<Callee> callsOf(Declaration target, Callee call) {
        return callsIn(target.owner().name).getOrDefault(call.name + call.descriptor, List.of());
    }

    private static boolean isCallback(Callee call) {
        return call.owner.startsWith("java/util/function/")
                || call.owner.equals("java/lang/Runnable")
                || call.owner.equals("java/util/concurrent/Callable");
    }

    private Map<String, List<Callee>> callsIn(String owner) {
        Map<String, List<Callee>> calls = byClass.get(owner);
        if (calls == null) {
            calls = new HashMap<>();
            for (MethodNode method : ClassCode.read(source, owner).methods) {
                calls.put(method.name + method.desc, callsOf(method));
            }
            byClass.put(owner, calls);
        }
        return calls;
    }

    private static List<Callee> callsOf(MethodNode method) {
        List<Callee> calls = new ArrayList<>();
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof MethodInsnNode call) {
                boolean virtual = call.getOpcode() == INVOKEVIRTUAL || call.getOpcode() == INVOKEINTERFACE;
                calls.add(new Callee(call.owner, call.name, call.desc, virtual));
            } else if (instruction instanceof InvokeDynamicInsnNode lambda
                    && lambda.bsmArgs.length > 1
                    && lambda.bsmArgs[1] instanceof Handle body
                    && !lambda.desc.endsWith(")Ljava/lang/Runnable;")) {
                boolean virtual = body.getTag() == H_INVOKEVIRTUAL || body.getTag() == H_INVOKEINTERFACE;
                calls.add(new Callee(body.getOwner(), body.getName(), body.getDesc(), virtual));
            } else if (instruction instanceof InvokeDynamicInsnNode text && text.name.startsWith("makeConcat")) {
                calls.add(new Callee("java/lang/Object", "toString", "()Ljava/lang/String;", true));
            }
        }
        return calls;
    }
}
