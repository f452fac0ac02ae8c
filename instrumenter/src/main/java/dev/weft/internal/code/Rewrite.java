package dev.weft.internal.code;

import static dev.weft.internal.classes.ClassStrategy.ALL;
import static dev.weft.internal.classes.ClassStrategy.CLUSTER;
import static dev.weft.internal.classes.ClassStrategy.CLUSTER_MODELS;
import static dev.weft.internal.classes.ClassStrategy.MODELS;
import static dev.weft.internal.classes.ClassStrategy.ONE_JVM;
import static dev.weft.internal.classes.ClassStrategy.ONE_JVM_MODELS;
import static dev.weft.internal.classes.ClassStrategy.STORED_MODEL;
import static dev.weft.internal.classes.ClassStrategy.TWIN;
import static dev.weft.internal.classes.ClassStrategy.TWINS;

import dev.weft.internal.classes.ClassStrategy;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The rewrites of an instruction, in the order in which they apply, each with the strategies that have it. Those that replace a call
 * come first, so that the barriers judge the call that will be made. Those that report an array's holders come after the barriers, as
 * the event must own the holder by then. Those that point a call at a copy of its method come last, as the others cannot resolve it.
 */
enum Rewrite {
    CONSOLE_ESCAPES(CLUSTER, Bodies.SPECULATIVE),
    TWINS_FOR_COLLECTIONS(MODELS, Bodies.EVERY),
    MODEL_HASH_CODES(ONE_JVM_MODELS, Bodies.EVERY),
    TWIN_HASH_CODES(Set.of(TWIN), Bodies.EVERY),
    CLUSTER_HASH_CODES(CLUSTER, Bodies.EVERY),
    FENCES(MODELS, Bodies.EVERY),
    LIBRARY_CACHES(ONE_JVM_MODELS, Bodies.EVERY),
    SEEDS(MODELS, Bodies.EVERY),
    CHANCE(ALL, Bodies.EVERY),
    REFLECTION(MODELS, Bodies.EVERY),
    BIRTHS(ALL, Bodies.EVERY),
    STATIC_BARRIERS(ALL, Bodies.EVERY),
    STATIC_REFERENCES(ONE_JVM_MODELS, Bodies.EVERY),
    STATIC_VALUES(CLUSTER_MODELS, Bodies.EVERY),
    FOREIGN_EFFECTS(ALL, Bodies.EVERY),
    COLLECTORS(MODELS, Bodies.EVERY),
    DEFERRED_CALLS(ONE_JVM_MODELS, Bodies.SPECULATIVE),
    FIELD_BARRIERS(ALL, Bodies.SPECULATIVE),
    UNTAGGED_FIELDS(ONE_JVM, Bodies.SPECULATIVE),
    STUB_FIELDS(CLUSTER, Bodies.SPECULATIVE),
    ANTICIPATED_READS(ONE_JVM_MODELS, Bodies.SPECULATIVE),
    ELEMENT_READS(ONE_JVM, Bodies.SPECULATIVE),
    STUB_ELEMENTS(CLUSTER, Bodies.SPECULATIVE),
    ELEMENT_WRITES(MODELS, Bodies.SPECULATIVE),
    TWIN_ELEMENT_WRITES(TWINS, Bodies.SPECULATIVE),
    CURSOR_CHECKS(ALL, Bodies.SPECULATIVE),
    MONITORS(ALL, Bodies.SPECULATIVE),
    SIZE_GUARDS(ALL, Bodies.SPECULATIVE),
    FOREIGN_RESULTS(ALL, Bodies.SPECULATIVE),
    ENVIRONMENT(CLUSTER, Bodies.SPECULATIVE),
    FOREIGN_CALLS(ALL, Bodies.SPECULATIVE),
    UNSEEN_ARGUMENTS(CLUSTER, Bodies.SPECULATIVE),
    MATCHING_POLLS(ALL, Bodies.SPECULATIVE),
    DYNAMIC_CALLS(ALL, Bodies.SPECULATIVE),
    UNSEEN_USES(CLUSTER, Bodies.SPECULATIVE),
    KEPT_REFERENCES(CLUSTER, Bodies.SPECULATIVE),
    ARRAY_HOLDERS(ALL, Bodies.EVERY),
    UNSEEN_HOLDERS(ONE_JVM_MODELS, Bodies.EVERY),
    UNWOVEN_NEIGHBOURS(Set.of(STORED_MODEL), Bodies.EVERY),
    ACCESSOR_CALLS(ALL, Bodies.EVERY),
    RECURSIVE_CALLS(ALL, Bodies.EVERY);

    @SuppressWarnings("ImmutableEnumChecker")
    private final Set<ClassStrategy> strategies;

    private final Bodies bodies;

    private enum Bodies {
        EVERY,
        SPECULATIVE
    }

    Rewrite(Set<ClassStrategy> strategies, Bodies bodies) {
        this.strategies = strategies;
        this.bodies = bodies;
    }

    /** Returns the rewrites for a method body, which speculation may run or not. */
    static List<Rewrite> of(ClassStrategy strategy, boolean speculative) {
        List<Rewrite> chosen = new ArrayList<>();
        for (Rewrite rewrite : values()) {
            if (rewrite.strategies.contains(strategy) && (speculative || rewrite.bodies == Bodies.EVERY)) {
                chosen.add(rewrite);
            }
        }
        return chosen;
    }

    /** Returns the few that a method needs even if it is so long that it can only run alone, and gives each array a tag. */
    static List<Rewrite> least() {
        return List.of(CHANCE, FOREIGN_EFFECTS, COLLECTORS);
    }

    /** A switch, as the JVM would link a method reference for each row at every start. */
    void apply(InstructionSite site) {
        switch (this) {
            case CONSOLE_ESCAPES -> ConsoleEscapes.apply(site);
            case TWINS_FOR_COLLECTIONS -> TwinSubstitution.apply(site);
            case MODEL_HASH_CODES -> HashCodes.ofModel(site);
            case TWIN_HASH_CODES -> HashCodes.ofTwin(site);
            case CLUSTER_HASH_CODES -> HashCodes.ofCluster(site);
            case FENCES -> ReflectiveCalls.replaceFence(site);
            case LIBRARY_CACHES -> ReflectiveCalls.replaceCacheLookUp(site);
            case SEEDS -> Repeatability.seed(site);
            case CHANCE -> Repeatability.apply(site);
            case REFLECTION -> Reflection.apply(site);
            case BIRTHS -> Births.apply(site);
            case STATIC_BARRIERS -> StaticBarriers.apply(site);
            case STATIC_REFERENCES -> StaticBarriers.reportReference(site);
            case STATIC_VALUES -> StaticBarriers.reportValue(site);
            case FOREIGN_EFFECTS -> ForeignEffects.apply(site);
            case COLLECTORS -> ForeignEffects.followCollector(site);
            case DEFERRED_CALLS -> DeferredCalls.apply(site);
            case FIELD_BARRIERS -> FieldBarriers.apply(site);
            case UNTAGGED_FIELDS -> UntaggedFields.guard(site);
            case STUB_FIELDS -> UntaggedFields.fetch(site);
            case ANTICIPATED_READS -> FieldBarriers.anticipate(site);
            case ELEMENT_READS -> ElementBarriers.checkReads(site);
            case STUB_ELEMENTS -> ElementBarriers.fetch(site);
            case ELEMENT_WRITES -> ElementBarriers.saveInLine(site);
            case TWIN_ELEMENT_WRITES -> ElementBarriers.saveByCall(site);
            case CURSOR_CHECKS -> CursorChecks.apply(site);
            case MONITORS -> Monitors.apply(site);
            case SIZE_GUARDS -> SizeGuards.apply(site);
            case FOREIGN_RESULTS -> ForeignResults.apply(site);
            case ENVIRONMENT -> ForeignCalls.keepEnvironmentOnFirstNode(site);
            case FOREIGN_CALLS -> ForeignCalls.apply(site);
            case UNSEEN_ARGUMENTS -> UnseenUses.ofArguments(site);
            case MATCHING_POLLS -> SizeGuards.pollMatching(site);
            case DYNAMIC_CALLS -> DynamicCalls.apply(site);
            case UNSEEN_USES -> UnseenUses.apply(site);
            case KEPT_REFERENCES -> KeptReferences.apply(site);
            case ARRAY_HOLDERS -> ArrayHolders.apply(site);
            case UNSEEN_HOLDERS -> UnseenHolders.apply(site);
            case UNWOVEN_NEIGHBOURS -> UnwovenNeighbours.apply(site);
            case ACCESSOR_CALLS -> AccessorCalls.apply(site);
            case RECURSIVE_CALLS -> RecursiveCalls.apply(site);
        }
    }
}
