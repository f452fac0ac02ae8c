package dev.weft.internal.code;

import dev.weft.internal.flow.Grants;
import dev.weft.internal.flow.MethodFlow;
import dev.weft.internal.plan.Barrier;
import dev.weft.internal.plan.BarrierPlan;
import dev.weft.internal.plan.BarrierPlanner;
import dev.weft.internal.plan.BarrierPlanner.Style;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** Weaves one method by planning its barriers, and applying each {@link Rewrite} of its class to each instruction. */
public final class MethodWeaver {
    private MethodWeaver() {}

    /** Weaves a method in full. */
    public static void weave(Subject subject, MethodNode method, Style style) throws AnalyzerException {
        boolean speculative = needsBarriers(subject, method);
        if (speculative) {
            MonitorVariables.normalise(method);
        }
        Deferrals deferrals = speculative ? Deferrals.prepare(subject, method) : Deferrals.NONE;
        finish(rewrite(subject, method, speculative, style, new InsnList(), deferrals));
    }

    /** An initialiser is never speculative, but may meet stubs. */
    private static boolean needsBarriers(Subject subject, MethodNode method) {
        return !method.name.equals("<clinit>") || (subject.strategy.meetsStubs() && subject.initialisesActively());
    }

    /**
     * Weaves a method so that an event which calls it runs alone. It still reports where it stores arrays.
     *
     * @param cause completes "the event ..."
     * @param fetching whether it keeps the barriers, which in a cluster fetch what it touches
     */
    public static void weaveToRunAlone(Subject subject, MethodNode method, String cause, boolean fetching)
            throws AnalyzerException {
        InsnList guard = new InsnList();
        if (!method.name.equals("<clinit>")) {
            guard.add(new LdcInsnNode(cause));
            guard.add(Hook.CONTEXT.call());
            guard.add(Hook.RUN_ALONE.call());
        }
        finish(rewrite(
                subject, method, fetching && needsBarriers(subject, method), Style.COMPACT, guard, Deferrals.NONE));
    }

    /** The same for a method that has no room to report its arrays, or to make twins. */
    public static void weaveLeast(Subject subject, MethodNode method, String cause) throws AnalyzerException {
        followSuperclass(subject, method);
        Body body = new Body(subject, method, false, new BarrierPlan());
        body.entry.add(new LdcInsnNode(cause));
        body.entry.add(method.name.equals("<clinit>") ? new InsnNode(Opcodes.ACONST_NULL) : Hook.CONTEXT.call());
        body.entry.add(Hook.RUN_ALONE.call());
        body.entry.add(new LdcInsnNode(cause));
        body.entry.add(new InsnNode(Opcodes.ACONST_NULL));
        body.entry.add(Hook.REFLECTIVE.call());
        MethodFlow flow = new MethodFlow(subject.node.name, method, new Grants() {});
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof MethodInsnNode && flow.isLive(instruction)) {
                body.sites.add(new InstructionSite(body, instruction, flow.frame(instruction)));
            }
        }
        for (InstructionSite site : body.sites) {
            rewrite(site, Rewrite.least());
            site.finish();
        }
        finish(body);
    }

    /** Weaves the body of a method that only runs where there is no context. It still reports where it stores arrays. */
    public static void weaveWithoutBarriers(Subject subject, MethodNode method) throws AnalyzerException {
        boolean compiled = MethodSizes.isCompiled(method);
        Body body = rewrite(subject, method, false, Style.COMPACT, new InsnList(), Deferrals.NONE);
        // Speculation enters it on the way to the overload, and must not take its monitor.
        Monitors.ofMethod(body, compiled);
        body.finish();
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

    private static Body rewrite(
            Subject subject, MethodNode method, boolean speculative, Style style, InsnList entry, Deferrals deferrals)
            throws AnalyzerException {
        BarrierPlanner planner =
                new BarrierPlanner(subject.hierarchy, subject.summaries, subject.info, method, deferrals.apart());
        Body body = new Body(subject, method, speculative, speculative ? planner.plan(style) : new BarrierPlan());
        body.entry.add(entry);
        body.defers = deferrals.calls();
        if (deferrals.whole() != null) {
            DeferredCalls.atEntry(body, deferrals.whole());
        }
        if (body.plan.pollsAtEntry()) {
            body.entry.add(body.loadContext());
            body.entry.add(Hook.POLL.call());
        }
        CursorChecks.atEntry(body);
        UnwovenNeighbours.atEntry(body);
        AbstractInsnNode[] code = method.instructions.toArray();
        List<InstructionSite> sites = body.sites;
        for (AbstractInsnNode instruction : code) {
            if (instruction.getOpcode() >= Opcodes.LDC && planner.flow.isLive(instruction)) {
                InstructionSite site = new InstructionSite(body, instruction, planner.flow.frame(instruction));
                sites.add(site);
                ArrayHolders.findLiteralRow(site);
                TwinSubstitution.findPlainCreation(site);
                if (!speculative) {
                    Repeatability.findGenerators(site, planner.flow);
                    ArrayHolders.findHiddenArguments(site, planner.flow);
                }
            }
        }
        for (OperandMark mark : body.marks) {
            mark.place(method.instructions);
        }
        for (AbstractInsnNode instruction : code) {
            if (!body.plan.preheaderAt(instruction).isEmpty()) {
                Preheaders.apply(body, instruction);
            }
        }
        List<Rewrite> rewrites = Rewrite.of(subject.strategy, speculative);
        for (InstructionSite site : sites) {
            rewrite(site, rewrites);
            site.finish();
        }
        return body;
    }

    private static void finish(Body body) {
        if (body.speculative) {
            Monitors.ofMethod(body, true);
        }
        StaticBarriers.bracketInitialiser(body);
        body.finish();
    }

    private static void rewrite(InstructionSite site, List<Rewrite> rewrites) {
        for (Barrier barrier : site.barriers()) {
            if (barrier instanceof Barrier.Poll poll && !poll.unlessTwin()) {
                site.before.call(Hook.POLL);
            }
        }
        for (Rewrite rewrite : rewrites) {
            rewrite.apply(site);
        }
    }
}
