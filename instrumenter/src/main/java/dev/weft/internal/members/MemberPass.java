package dev.weft.internal.members;

import static dev.weft.internal.classes.ClassStrategy.ALL;
import static dev.weft.internal.classes.ClassStrategy.CLUSTER;
import static dev.weft.internal.classes.ClassStrategy.MODELS;
import static dev.weft.internal.classes.ClassStrategy.ONE_JVM;
import static dev.weft.internal.classes.ClassStrategy.ONE_JVM_MODELS;
import static dev.weft.internal.classes.ClassStrategy.OTHER_NODE_MODEL;
import static dev.weft.internal.classes.ClassStrategy.TWIN;
import static dev.weft.internal.classes.ClassStrategy.TWINS;

import dev.weft.internal.classes.ClassStrategy;
import dev.weft.internal.code.Subject;
import java.util.Set;
import org.objectweb.asm.ClassReader;

/** The passes that add or change a class's members, in the order in which they run, each with the strategies that have it. */
public enum MemberPass {
    ACCESSOR_COPIES(ONE_JVM, Stage.READ),
    RECORD_HASHES_OF_ENUMS(ONE_JVM, Stage.BEFORE_CODE),
    RECORD_HASHES(CLUSTER, Stage.BEFORE_CODE),
    INHERITED_METHODS(MODELS, Stage.BEFORE_CODE),
    BRIDGES(ALL, Stage.BEFORE_CODE),
    LAMBDA_NAMES(CLUSTER, Stage.AFTER_CODE),
    NO_INITIALISER(Set.of(OTHER_NODE_MODEL), Stage.AFTER_CODE),
    ACTION_BOOTSTRAPS(MODELS, Stage.AFTER_CODE),
    TWIN_MARK(TWINS, Stage.WRITE),
    ACCESSOR_PREPARATIONS(ONE_JVM, Stage.WRITE),
    SAVING(ALL, Stage.WRITE),
    CURSOR_STAMP(Set.of(TWIN), Stage.WRITE),
    TAG(ALL, Stage.WRITE),
    TOUCH(ONE_JVM_MODELS, Stage.WRITE),
    IDENTITY_HASH(ALL, Stage.WRITE),
    SERIAL_VERSION(MODELS, Stage.WRITE),
    SERIAL_GUARD(TWINS, Stage.WRITE);

    @SuppressWarnings("ImmutableEnumChecker")
    private final Set<ClassStrategy> strategies;

    private final Stage stage;

    /** A class whose code cannot be woven has only the first and the last, whose members other classes expect. */
    public enum Stage {
        READ,
        BEFORE_CODE,
        AFTER_CODE,
        WRITE
    }

    MemberPass(Set<ClassStrategy> strategies, Stage stage) {
        this.strategies = strategies;
        this.stage = stage;
    }

    /** Runs the passes that a class has in one stage. */
    public static void run(Stage stage, Subject subject, ClassReader original) {
        for (MemberPass pass : values()) {
            if (pass.stage == stage && pass.strategies.contains(subject.strategy)) {
                pass.apply(subject, original);
            }
        }
    }

    private void apply(Subject subject, ClassReader original) {
        switch (this) {
            case ACCESSOR_COPIES -> AccessorCopies.addCopies(subject);
            case RECORD_HASHES_OF_ENUMS -> HashMembers.expandRecordHash(subject, false);
            case RECORD_HASHES -> HashMembers.expandRecordHash(subject, true);
            case INHERITED_METHODS -> InheritedMethods.add(subject);
            case BRIDGES -> Bridges.add(subject);
            case LAMBDA_NAMES -> ClusterMembers.nameLambdas(subject);
            case NO_INITIALISER -> ClusterMembers.dropInitialiser(subject);
            case ACTION_BOOTSTRAPS -> ActionBootstraps.redirect(subject);
            case TWIN_MARK -> TwinMark.add(subject.node);
            case ACCESSOR_PREPARATIONS -> AccessorCopies.addPreparations(subject);
            case SAVING -> SaveMembers.add(subject);
            case CURSOR_STAMP -> CursorMembers.add(subject);
            case TAG -> TagMembers.add(subject);
            case TOUCH -> TagMembers.addTouch(subject);
            case IDENTITY_HASH -> HashMembers.add(subject);
            case SERIAL_VERSION -> SerialVersion.pin(subject, original);
            case SERIAL_GUARD -> SerialGuard.add(subject);
        }
    }
}
