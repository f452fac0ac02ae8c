package dev.weft.internal.code;

import dev.weft.internal.code.Appliers.Applier;
import dev.weft.internal.flow.Access;
import dev.weft.internal.flow.Flow;
import dev.weft.internal.plan.UpdateMethods;
import dev.weft.internal.plan.UpdatePlanner;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Defers a call whose result is not used, if its receiver turns out to be a target of updates: where the model calls one of the JDK's
 * classes, and at the start of the model's own {@link UpdateMethods}.
 *
 * <pre>if (!Updates.areWatched(context) || !weft$defer(receiver, arguments)) CALL;</pre>
 */
final class DeferredCalls implements Opcodes {
    private static final CallTable UPDATES = new CallTable("""
            java/util/ -add(II add( addFirst( addLast( addElement( offer push( put( putIfAbsent( merge( compute set( accept( remove(Ljava/lang/Object;)
            java/util/concurrent/ -offer(Ljava/lang/Object;J -offerFirst(Ljava/lang/Object;J -offerLast(Ljava/lang/Object;J add( addFirst( addLast( offer push( put( putIfAbsent( merge( compute remove(Ljava/lang/Object;)
            java/util/concurrent/atomic/ add increment decrement getAndAdd getAndIncrement getAndDecrement set( lazySet( accumulate getAndAccumulate updateAndGet getAndUpdate
            java/util/function/ accept(I) accept(J) accept(D)
            java/lang/StringBuilder append(Ljava/lang/String;) append(C) append(I) append(J) append(D) append(F) append(Z)""");

    private DeferredCalls() {}

    static void apply(InstructionSite site) {
        if (!(site.instruction instanceof MethodInsnNode call)
                || !site.body.defers
                || (site.opcode() != INVOKEVIRTUAL && site.opcode() != INVOKEINTERFACE)
                || site.operand(0).access() == Access.FRESH
                || !site.subject.appliers.hasRoom()) {
            return;
        }
        boolean appends = call.owner.equals("java/lang/StringBuilder");
        boolean renders = appends
                && call.name.equals("append")
                && call.desc.matches("\\(Ljava/lang/(Object|CharSequence);.*")
                && site.types.length == 2;
        if ((UPDATES.contains(call) || renders)
                && (appends || UpdatePlanner.isDropped(call))
                && !call.desc.contains("[")) {
            Map<String, MethodNode> shared = site.subject.appliers.shared();
            MethodNode recorder = shared.get(call.owner + call.name + call.desc);
            if (recorder == null) {
                recorder = recorder(site.subject.appliers, call, renders);
                shared.put(call.owner + call.name + call.desc, recorder);
            }
            site.divert(Hook.ARE_WATCHED, recorder);
        } else {
            DeferredOutput.apply(site, call);
        }
    }

    /** Whether a call does nothing with its last argument but keep it. */
    static boolean onlyStoresLast(MethodInsnNode call) {
        boolean sequence = call.owner.endsWith("List")
                || call.owner.endsWith("Deque")
                || call.owner.endsWith("Vector")
                || call.owner.endsWith("Stack")
                || call.owner.equals("java/util/Queue")
                || call.owner.endsWith("LinkedQueue");
        return call.owner.startsWith("java/util/")
                && (sequence
                        ? !call.name.startsWith("remove")
                        : call.owner.endsWith("Map") && call.name.startsWith("put"));
    }

    private static MethodNode recorder(Appliers appliers, MethodInsnNode call, boolean renders) {
        List<Type> types = Arrays.asList(Flow.operands(call));
        MethodNode recorder = appliers.recorder(Type.BOOLEAN_TYPE, types);
        Label refused = new Label();
        recorder.visitVarInsn(ALOAD, 0);
        recorder.instructions.add(Hook.IS_TARGET.call());
        recorder.visitJumpInsn(IFEQ, refused);
        if (renders) {
            // This may run the model's code, so it comes before the update is begun.
            recorder.visitVarInsn(ALOAD, 1);
            recorder.instructions.add(Hook.WRITTEN.call());
            recorder.visitVarInsn(ASTORE, 1);
        }
        record(appliers, recorder, call, onlyStoresLast(call) ? Hook.KEPT_OPERAND : Hook.INSPECTED, refused);
        return recorder;
    }

    /** @param last the hook for the last operand, if that is a reference */
    private static void record(Appliers appliers, MethodNode recorder, MethodInsnNode call, Hook last, Label refused) {
        List<Type> types = Arrays.asList(Flow.operands(call));
        Applier applier = appliers.ofUpdate();
        Appliers.apply(applier.method(), types, call);
        applier.method().visitInsn(RETURN);

        int[] variables = Appliers.variablesOf(recorder);
        int journal = variables[types.size()];
        appliers.begin(recorder, applier, Hook.CALL);
        Appliers.keep(recorder, journal, refused);
        for (int i = 0; i < types.size(); i++) {
            recorder.visitVarInsn(ALOAD, journal);
            recorder.visitVarInsn(types.get(i).getOpcode(ILOAD), variables[i]);
            if (types.get(i).getSort() >= Type.ARRAY && (i > 0 || call.getOpcode() == INVOKESTATIC)) {
                recorder.instructions.add((i == types.size() - 1 ? last : Hook.INSPECTED).call());
            }
            Appliers.put(recorder, types.get(i));
        }
        appliers.end(recorder, journal, Hook.DEFER, refused);
    }

    /** Starts a method with the test. Its applier calls the method itself, which at commit goes on past that. */
    static void atEntry(Body body, UpdateMethods writes) {
        Subject subject = body.subject;
        MethodNode method = body.method;
        boolean ofClass = (method.access & ACC_STATIC) != 0;
        MethodInsnNode call = new MethodInsnNode(
                ofClass ? INVOKESTATIC : INVOKESPECIAL, subject.node.name, method.name, method.desc, false);
        List<Type> types = Arrays.asList(Flow.operands(call));
        MethodNode recorder = subject.appliers.recorder(Type.BOOLEAN_TYPE, types);
        Label refused = new Label();
        if (writes.writesThis) {
            recorder.visitVarInsn(ALOAD, 0);
            recorder.instructions.add(Hook.IS_TARGET.call());
        }
        if (writes.writtenStatic != null) {
            recorder.visitIntInsn(SIPUSH, StaticBarriers.numberOf(subject, writes.writtenStatic));
            recorder.instructions.add(Hook.IS_STATIC_TARGET.call());
        }
        if (writes.writesThis && writes.writtenStatic != null) {
            recorder.visitInsn(IOR);
        }
        recorder.visitJumpInsn(IFEQ, refused);
        record(subject.appliers, recorder, call, Hook.INSPECTED, refused);

        LabelNode own = body.maps.join();
        body.entry.add(body.loadContext());
        body.entry.add(Hook.ARE_WATCHED.call());
        body.entry.add(new JumpInsnNode(IFEQ, own));
        for (int i = 0; i < types.size(); i++) {
            body.entry.add(new VarInsnNode(types.get(i).getOpcode(ILOAD), Appliers.variablesOf(recorder)[i]));
        }
        body.entry.add(subject.appliers.call(recorder));
        body.entry.add(new JumpInsnNode(IFEQ, own));
        if (!method.desc.endsWith(")V")) {
            body.entry.add(new VarInsnNode(ALOAD, 0));
        }
        body.entry.add(new InsnNode(Type.getReturnType(method.desc).getOpcode(IRETURN)));
        body.entry.add(own);
    }
}
