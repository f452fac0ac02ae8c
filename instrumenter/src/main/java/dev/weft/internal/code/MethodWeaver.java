package dev.weft.internal.code;

import dev.weft.internal.flow.Flow;
import dev.weft.internal.flow.Slot;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;

/** Weaves one method by applying each rewrite, in the order given here, to each instruction. */
public final class MethodWeaver {
    private MethodWeaver() {}

    /** Weaves a method in full. */
    public static void weave(Subject subject, MethodNode method) throws AnalyzerException {
        boolean initialiser = method.name.equals("<clinit>");
        rewrite(new Body(subject, method, !initialiser || (subject.clustered() && subject.initialisesActively())));
    }

    /**
     * Weaves a method so that an event which calls it runs alone. It still reports where it stores arrays.
     *
     * @param cause completes "the event ..."
     * @param fetching whether it keeps the barriers, which in a cluster fetch what it touches
     */
    public static void weaveToRunAlone(Subject subject, MethodNode method, String cause, boolean fetching)
            throws AnalyzerException {
        boolean initialiser = method.name.equals("<clinit>");
        Body body = new Body(subject, method, fetching && (!initialiser || subject.initialisesActively()));
        if (!initialiser) {
            body.entry.add(new LdcInsnNode(cause));
            body.entry.add(Hook.CONTEXT.call());
            body.entry.add(Hook.RUN_ALONE.call());
        }
        rewrite(body);
    }

    /** Leaves a method unwoven, except that its calls to the superclass go to the twin that takes its place. */
    public static void followSuperclass(Subject subject, MethodNode method) {

        int unfinished = 0;
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
            if (instruction instanceof TypeInsnNode creation && creation.getOpcode() == Opcodes.NEW) {
                unfinished++;
            } else if (instruction instanceof MethodInsnNode call && call.name.equals("<init>") && unfinished-- == 0) {
                TwinSubstitution.follow(subject, method, call);
            }
        }
    }

    /** Stops the speculative event that loads a class which could not be woven, before it runs that class's code. */
    public static void guardEntry(MethodNode method, String cause) {
        if (!method.name.equals("<clinit>")) {
            method.instructions.insert(Hook.RUN_ALONE.call());
            method.instructions.insert(Hook.CONTEXT.call());
            method.instructions.insert(new LdcInsnNode(cause));
        }
    }

    private static void rewrite(Body body) throws AnalyzerException {
        MethodNode method = body.method;
        AbstractInsnNode[] code = method.instructions.toArray();
        @Nullable Frame<Slot>[] frames = Flow.analyse(body.subject.node.name, method, new FieldBarriers(body.subject));
        Set<AbstractInsnNode> polled = body.speculative ? Polls.loopEnds(body) : Set.of();
        if (body.speculative) {
            Polls.atEntry(body);
        }
        UnwovenNeighbours.atEntry(body);
        List<Site> sites = new ArrayList<>();
        for (int i = 0; i < code.length; i++) {
            Frame<Slot> frame = frames[i];
            if (frame != null && code[i].getOpcode() >= Opcodes.LDC) {
                Site site = new Site(body, code[i], frame);
                sites.add(site);
                ArrayHolders.findLiteralRow(site);
                TwinSubstitution.findPlainCreation(site);
            }
        }
        if (body.speculative && !body.subject.clustered()) {
            Hoisting.apply(body, sites);
        }
        for (Site site : sites) {
            if (polled.contains(site.instruction)) {
                site.before.call(Hook.POLL);
            }
            rewrite(site);
            site.finish();
        }
        Monitors.ofMethod(body);
        Statics.bracketInitialiser(body);
        body.finish();
    }

    private static void rewrite(Site site) {
        TwinSubstitution.apply(site);
        Repeatability.apply(site);
        Reflection.apply(site);
        Births.apply(site);
        Statics.apply(site);
        ForeignEffects.apply(site);
        if (site.body.speculative) {
            FieldBarriers.apply(site);
            ElementBarriers.apply(site);

            Monitors.apply(site);
            ForeignCalls.apply(site);
            DynamicCalls.apply(site);
            UnseenUses.apply(site);
        }
        ArrayHolders.apply(site);
        UnwovenNeighbours.apply(site);
    }
}
