package dev.weft.internal.code;

import dev.weft.internal.classes.ClassInfo;
import dev.weft.internal.classes.ClassStrategy;
import dev.weft.internal.classes.Hierarchy;
import dev.weft.internal.classes.Origin;
import dev.weft.internal.plan.MethodSummaries;
import dev.weft.internal.twin.TwinNames;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** The class being woven. */
public final class Subject {
    public final ClassNode node;
    public final Hierarchy hierarchy;
    public final ClassInfo info;
    public final ClassStrategy strategy;
    public final MethodSummaries summaries;

    /** The twins that the woven code names, which must be defined before it runs. */
    public final Set<String> twins = new LinkedHashSet<>();

    /** Methods that weaving the others has called for, and that are not woven themselves. */
    public final List<MethodNode> addedLast = new ArrayList<>();

    public final Appliers appliers = new Appliers(this);

    /** The methods whose woven code is sure to move to an overload. */
    public final Set<MethodNode> overloaded = new HashSet<>();

    /** The initialisers that have started by the time any code of this class runs. */
    private final List<String> initialised;

    public Subject(ClassNode node, Hierarchy outside, MethodSummaries summaries) {
        this.summaries = summaries;
        this.node = node;
        hierarchy = outside.from(node);
        info = hierarchy.get(node.name);
        strategy = hierarchy.strategyFor(info);
        initialised = hierarchy.initialisers(info);
    }

    /** Whether the class has an initialiser that only ever runs for good. */
    public boolean initialisesActively() {
        return !isTwin() && hierarchy.hasActiveInitialiser(info);
    }

    public boolean isTwin() {
        return info.origin == Origin.TWIN;
    }

    /** Whether the class will run with no agent. */
    public boolean unwatched() {
        return strategy == ClassStrategy.STORED_MODEL;
    }

    /** Whether a call through this type may reach a class that is not woven, and that no constructor has reported. */
    public boolean mayMeetUnwovenBehind(String type) {
        ClassInfo called = hierarchy.get(type);
        return unwatched()
                && called.origin == Origin.MODEL
                && called.is(Opcodes.ACC_INTERFACE)
                && !called.is(Opcodes.ACC_ANNOTATION);
    }

    /** Whether this is part of the twin of {@code Collectors}. */
    boolean isCollector() {
        return isTwin() && node.name.contains("/Collectors");
    }

    public Type type() {
        return Type.getObjectType(node.name);
    }

    public boolean holdsTag() {
        return hierarchy.tagHolder(info) == info;
    }

    /** Whether this is the highest class of its line that keeps an identity hash code. */
    public boolean holdsHash() {
        if (isTwin()) {
            return TwinNames.hashesIdentity(info.name);
        }
        ClassInfo parent = hierarchy.parent(info);
        return parent != null
                && !info.is(Opcodes.ACC_INTERFACE | Opcodes.ACC_ENUM)
                && !info.isRecord()
                && parent.origin != Origin.MODEL
                && parent.origin != Origin.UNKNOWN
                && !TwinNames.hashesIdentity(parent.name);
    }

    /** Returns the initialisers that a use of {@code type} from this class may start. */
    public List<String> initialisersNeededBy(ClassInfo type) {
        List<String> needed = hierarchy.initialisers(type);
        needed.removeAll(initialised);
        return needed;
    }

    public boolean hasFrames() {
        return (node.version & 0xFFFF) >= Opcodes.V1_6;
    }
}
