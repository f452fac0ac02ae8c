package dev.weft.internal.link;

import dev.weft.internal.code.DynamicCalls;
import dev.weft.internal.stored.Imprint;
import dev.weft.internal.types.ActionSite;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Finds in an unwoven class file where actions are made and scheduled. The action is the last argument of every call that schedules, so it comes
 * from the instruction before. An action is followed through one variable or field.
 */
public final class ActionSiteReader implements ActionSite.SiteSource, Opcodes {
    private static final List<String> SCHEDULING = List.of("schedule", "scheduleAt", "scheduleOnAny");

    @Override
    public List<ActionSite> sitesOf(Class<?> type) {
        ClassNode node = new ClassNode();
        try (InputStream in = type.getResourceAsStream("/" + Type.getInternalName(type) + ".class")) {
            if (in == null) {
                return List.of();
            }
            new ClassReader(Imprint.unwoven(in.readAllBytes())).accept(node, ClassReader.SKIP_FRAMES);
        } catch (IOException | RuntimeException unreadable) {
            return List.of();
        }
        List<ActionSite> sites = new ArrayList<>();
        for (MethodNode method : node.methods) {
            for (AbstractInsnNode instruction : method.instructions) {
                if (instruction instanceof InvokeDynamicInsnNode call && DynamicCalls.isLambda(call)) {
                    String runs = ((Handle) call.bsmArgs[1]).getName();
                    sites.add(site(
                            node, method, call, Type.getReturnType(call.desc), runs, Type.getArgumentCount(call.desc)));
                } else if (instruction instanceof MethodInsnNode call && constructs(node, method, call)) {
                    sites.add(site(node, method, call, Type.getObjectType(call.owner), "", -1));
                } else if (isThis(method, instruction) && schedules(userOf(instruction))) {
                    sites.add(site(node, method, instruction, Type.getObjectType(node.name), "", -1));
                }
            }
        }
        return List.copyOf(sites);
    }

    /** Leaves out a constructor's call of another for the same object. */
    private static boolean constructs(ClassNode node, MethodNode method, MethodInsnNode call) {
        return call.name.equals("<init>")
                && !(method.name.equals("<init>")
                        && (call.owner.equals(node.name) || call.owner.equals(node.superName)));
    }

    private static boolean isThis(MethodNode method, AbstractInsnNode instruction) {
        return (method.access & ACC_STATIC) == 0 && isLoadOf(0, instruction);
    }

    private static boolean isLoadOf(int variable, AbstractInsnNode instruction) {
        return instruction instanceof VarInsnNode load && load.getOpcode() == ALOAD && load.var == variable;
    }

    private static ActionSite site(
            ClassNode node, MethodNode method, AbstractInsnNode maker, Type type, String runs, int captured) {
        AbstractInsnNode user = userOf(maker);
        List<StackTraceElement> scheduled = new ArrayList<>();
        if (schedules(user)) {
            scheduled.add(place(node, method, user));
        } else if (user instanceof VarInsnNode store && store.getOpcode() == ASTORE) {
            addUses(node, method, load -> isLoadOf(store.var, load), scheduled);
        } else if (user instanceof FieldInsnNode store
                && (store.getOpcode() == PUTFIELD || store.getOpcode() == PUTSTATIC)) {
            Predicate<AbstractInsnNode> loads = load -> load instanceof FieldInsnNode field
                    && field.owner.equals(store.owner)
                    && field.name.equals(store.name);
            node.methods.forEach(other -> addUses(node, other, loads, scheduled));
        }
        return new ActionSite(
                type.getClassName(),
                runs,
                captured,
                place(node, method, maker),
                List.copyOf(scheduled),
                schedules(user));
    }

    private static void addUses(
            ClassNode node, MethodNode method, Predicate<AbstractInsnNode> loads, List<StackTraceElement> scheduled) {
        for (AbstractInsnNode instruction : method.instructions) {
            if (loads.test(instruction) && schedules(userOf(instruction))) {
                scheduled.add(place(node, method, userOf(instruction)));
            }
        }
    }

    /** Returns the instruction that runs next, past a cast or the jump that ends a branch of a conditional expression. */
    private static @Nullable AbstractInsnNode userOf(AbstractInsnNode producer) {
        AbstractInsnNode next = producer.getNext();
        if (next instanceof JumpInsnNode jump && jump.getOpcode() == GOTO) {
            next = jump.label;
        }
        while (next != null && (next.getOpcode() < 0 || next.getOpcode() == CHECKCAST)) {
            next = next.getNext();
        }
        return next;
    }

    private static boolean schedules(@Nullable AbstractInsnNode instruction) {
        return instruction instanceof MethodInsnNode call
                && SCHEDULING.contains(call.name)
                && call.desc.endsWith(";)Ldev/weft/Event;");
    }

    private static StackTraceElement place(ClassNode node, MethodNode method, @Nullable AbstractInsnNode instruction) {
        AbstractInsnNode at = instruction;
        while (at != null && !(at instanceof LineNumberNode)) {
            at = at.getPrevious();
        }
        int line = at instanceof LineNumberNode number ? number.line : -1;
        return new StackTraceElement(node.name.replace('/', '.'), method.name, node.sourceFile, line);
    }
}
