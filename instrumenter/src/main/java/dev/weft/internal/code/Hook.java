package dev.weft.internal.code;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.MethodInsnNode;

/** The static methods of {@code dev.weft.hooks} that woven code calls. In a descriptor, O is Object and X is Context. */
public enum Hook {
    CONTEXT("Barriers", "context", "()X"),
    POLL("Barriers", "poll", "(X)V"),
    ARE_ON("Barriers", "areOn", "()Z"),
    IS_OFF_WORKER("Barriers", "isOffWorker", "()Z"),
    IS_EXACTLY("Barriers", "isExactly", "(OLjava/lang/Class;)Z"),
    MARK("Barriers", "mark", "(IX)V"),
    IS_MARKED("Barriers", "isMarked", "(I)Z"),
    STAMP("Barriers", "stamp", "(X)J"),
    DRAW_HASH("Barriers", "drawHash", "(X)I"),
    IDENTITY_HASH("Barriers", "identityHashCode", "(O)I"),
    STABLE_HASH("Barriers", "stableHashCode", "(O)I"),
    STABLE_HASHES("Barriers", "stableHashCodes", "([O)I"),
    READ("Barriers", "read", "(OX)V"),
    WRITE("Barriers", "write", "(OX)V"),
    TRACKS("Barriers", "tracks", "(Ljava/lang/Class;)Z"),
    RETURNED("Elements", "returned", "(OX)V"),
    SAME_CLASS("Calls", "sameClass", "(OO)O"),
    CLONED("Barriers", "cloned", "(OOX)V"),
    MONITOR("Barriers", "monitor", "(OX)O"),
    RUN_ALONE("Barriers", "runAlone", "(Ljava/lang/String;X)V"),
    WRITES_STATIC("Barriers", "writesStatic", "(Ljava/lang/String;X)V"),
    CALLS_UNTRACKED("Barriers", "callsUntracked", "(Ljava/lang/String;Ljava/lang/String;X)V"),
    USES_UNWOVEN("Barriers", "usesUnwoven", "(Ljava/lang/String;X)V"),
    STARTS_THREADS("Barriers", "startsThreads", "(Ljava/lang/String;X)V"),
    MAKES_CODE("Barriers", "makesCode", "(Ljava/lang/String;X)V"),
    STATIC_WRITTEN("Barriers", "staticWritten", "(Ljava/lang/Class;)V"),
    NEEDS_CLASS("Barriers", "needsClass", "(Ljava/lang/Class;Ljava/lang/String;X)V"),
    INITIALISING("Barriers", "initialising", "(Ljava/lang/Class;)X"),
    INITIALISED("Barriers", "initialised", "(X)V"),

    ARRAY_READ("ArrayBarriers", "read", "(OX)V"),
    ARRAY_WRITE("ArrayBarriers", "write", "(OIX)V"),
    MAY_GUARD("ArrayBarriers", "mayGuard", "(II)Z"),
    ARRAY_READ_AT("ArrayBarriers", "read", "(OIX)V"),
    ARRAY_WRITE_AT("ArrayBarriers", "write", "(OIIX)V"),
    PREPARE_READ("ArrayBarriers", "prepareRead", "(OIX)V"),
    PREPARE_WRITE("ArrayBarriers", "prepareWrite", "(OIX)V"),
    PREFETCH("Elements", "prefetch", "(OIX)V"),
    LOOK_AHEAD_STARTS("Elements", "lookAheadStarts", "(OIX)Ldev/weft/hooks/Tracked;"),
    LOOK_AHEAD_COUNT("Elements", "lookAheadCount", "(II)I"),
    LOOK_AHEAD_ENDS("Elements", "lookAheadEnds", "(IIX)V"),
    HASH_OF_KEY("Elements", "hashOfKey", "(O)I"),
    OWN_ROW("ArrayBarriers", "ownRow", "(OIX)O"),
    WRITE_ALL("ArrayBarriers", "writeAll", "(OX)V"),
    WRITE_RANGE("ArrayBarriers", "writeRange", "(OIIX)V"),
    COPYING("ArrayBarriers", "copying", "(OIOIIX)V"),
    COPIED("ArrayBarriers", "copied", "(OX)V"),
    COPY_ROWS("ArrayBarriers", "copyRows", "(OIOII)V"),
    ARRAY_MADE("ArrayBarriers", "made", "(OX)V"),
    STORED("ArrayBarriers", "stored", "(OOX)V"),
    STORED_ROW("ArrayBarriers", "storedRow", "(OOX)V"),
    CAPTURED("ArrayBarriers", "captured", "(OX)V"),
    ESCAPES("ArrayBarriers", "escapes", "(OX)V"),
    DESERIALIZED("ArrayBarriers", "deserialized", "(O)V"),
    REFLECTIVE("ArrayBarriers", "reflective", "(Ljava/lang/String;X)V"),
    INVOKES("ArrayBarriers", "invokes", "(OX)V"),

    ARRAY_READ_OUT_OF_LINE("OutOfLineHooks", "read", "(OX)V"),
    PREPARE_READ_OUT_OF_LINE("OutOfLineHooks", "prepareRead", "(OIX)V"),
    COPYING_OUT_OF_LINE("OutOfLineHooks", "copying", "(OIOIIX)V"),
    ARRAY_MADE_OUT_OF_LINE("OutOfLineHooks", "made", "(OX)V"),
    STORED_OUT_OF_LINE("OutOfLineHooks", "stored", "(OOX)V"),
    READS_OUT_OF_LINE("OutOfLineHooks", "reads", "(OX)X"),

    IS_TWIN("Calls", "isTwin", "(O)Z"),
    IS_KNOWN("Calls", "isKnown", "(OI)Z"),
    LEARN("Calls", "learn", "(OI)V"),
    READS("Calls", "reads", "(OX)X"),
    EQUATES("Calls", "equates", "(OX)X"),

    RENDERS("Calls", "renders", "(OX)X"),
    WRITES("Calls", "writes", "(OX)X"),
    FEEDS("Calls", "feeds", "(OOX)V"),
    APPENDS("Calls", "appends", "(OX)X"),
    WRITES_AT("Calls", "writesAt", "(OIX)X"),
    LOGS("Calls", "logs", "(Ljava/util/logging/Logger;Ljava/util/logging/Level;X)V"),
    MADE("Calls", "made", "(OX)V"),
    IS_SELF_CONTAINED("Calls", "isSelfContained", "(O)Z"),
    ITERATES("Calls", "iterates", "(OOXX)V"),
    DERIVED("Calls", "derived", "(OOX)V"),
    WRAPPED("Calls", "wrapped", "(OX)V"),
    RENDERING("Calls", "rendering", "(Ljava/util/stream/Stream;X)Ljava/util/stream/Stream;"),
    COMPARES("Elements", "compares", "(OX)V"),
    COMPARED("Elements", "compared", "(OX)O"),
    SEARCHES("Elements", "searches", "(OOX)V"),
    TRAVERSED("Elements", "traversed", "(Ljava/util/Set;X)Ljava/util/Set;"),
    ACCUMULATOR("Calls", "accumulator", "(Ljava/util/function/BiConsumer;)Ljava/util/function/BiConsumer;"),
    COMBINER("Calls", "combiner", "(Ljava/util/function/BinaryOperator;)Ljava/util/function/BinaryOperator;"),
    STREAMS("Calls", "streams", "(ZX)V"),
    CONSOLE("Calls", "console", "(Ljava/io/PrintStream;X)Ljava/io/PrintStream;"),
    PRINTED_ON("Calls", "printedOn", "(Ljava/io/PrintStream;)Ljava/io/PrintStream;"),
    FORMAT("Calls", "format", "(OX)O"),
    READS_CLOCK("Calls", "readsClock", "()V"),

    ALLOCATES("Limits", "allocates", "(DX)V"),
    MULTIPLIES("Limits", "multiplies", "(OIX)V"),
    COMPUTES("Limits", "computes", "(OIX)V"),
    SCALES("Limits", "scales", "(IX)V"),
    MATCHED("Limits", "matched", "(OLjava/lang/CharSequence;X)Ljava/lang/CharSequence;"),
    MATCHES("Limits", "matches", "(Ljava/lang/String;Ljava/lang/String;ZX)V"),
    POLLED("Limits", "polled", "(ODX)O"),
    MAKES_OUTPUT_STREAM("Calls", "makesOutputStream", "()V"),
    GENERATOR("Chance", "generator", "()Ljava/util/random/RandomGenerator;"),
    NAMED_GENERATOR("Chance", "generator", "(Ljava/lang/String;)Ljava/util/random/RandomGenerator;"),
    FACTORYS_GENERATOR(
            "Chance", "generator", "(Ljava/util/random/RandomGeneratorFactory;)Ljava/util/random/RandomGenerator;"),
    HAS_CONTEXT("Barriers", "hasContext", "(X)Z"),
    ARE_WATCHED("Updates", "areWatched", "(X)Z"),
    UPDATES_WATCHED("Updates", "areWatched", "()Z"),
    IS_TARGET("Updates", "isTarget", "(O)Z"),
    IS_TARGET_ELEMENT("Updates", "isTarget", "(OI)Z"),
    IS_STATIC_TARGET("Updates", "isStaticTarget", "(I)Z"),
    READS_STATIC("Updates", "readsStatic", "(IX)V"),
    READS_UNKNOWN_STATIC("Updates", "readsStatic", "(Ljava/lang/String;X)V"),
    WRITES_NUMBERED_STATIC("Updates", "writesStatic", "(Ljava/lang/Class;Ljava/lang/String;IX)V"),
    CALL("Updates", "call", "(Ljava/lang/Class;Ljava/lang/String;I)Ldev/weft/hooks/Journal;"),
    STATEMENT("Updates", "statement", "(Ljava/lang/Class;Ljava/lang/String;I)Ldev/weft/hooks/Journal;"),
    REST("Updates", "rest", "(Ljava/lang/Class;Ljava/lang/String;I)Ldev/weft/hooks/Journal;"),
    OUTPUT("Outputs", "call", "(Ljava/lang/Class;Ljava/lang/String;I)Ldev/weft/hooks/Journal;"),
    DEFER_OUTPUT("Outputs", "defer", "(Ldev/weft/hooks/Journal;)V"),
    DEFER("Updates", "defer", "(Ldev/weft/hooks/Journal;)V"),
    KEPT_OPERAND("Updates", "kept", "(O)O"),
    INSPECTED("Updates", "inspected", "(O)O"),
    IS_STREAM("Outputs", "isStream", "(O)Z"),
    IS_LOGGER("Outputs", "isLogger", "(O)Z"),
    ASKS_LOGGER("Outputs", "asks", "(OX)V"),
    HOLDS_LINES("Outputs", "holdsLines", "(O)Z"),
    EXTENDS_LOGGING("Outputs", "extendsLogging", "()V"),
    WRITTEN("Outputs", "written", "(O)O"),
    COPIED_OPERAND("Outputs", "copied", "(O)O"),
    FORMATTED("Outputs", "formatted", "(OLjava/lang/String;[O)Ljava/lang/String;"),
    FORMATTED_IN("Outputs", "formatted", "(OLjava/util/Locale;Ljava/lang/String;[O)Ljava/lang/String;"),
    LOGGED("Outputs", "logged", "(O)O"),
    ALL_LOGGED("Outputs", "allLogged", "(O)O"),
    SUPPLIED("Outputs", "supplied", "(O)O"),
    WRITES_END("Calls", "writesEnd", "(OX)X"),
    WRITES_KEY("Calls", "writesKey", "(OOX)X"),
    SHOWN("Calls", "shown", "(OX)V"),
    MAY_WAIT("Threads", "mayWait", "(OZX)V"),
    EXECUTES("Threads", "executes", "(OLjava/lang/String;X)V"),
    INVOKES_METHOD("Reflective", "invokes", "(Ljava/lang/reflect/Method;OOX)V"),
    UPDATES_FIELD("Reflective", "updates", "(OZX)V"),
    SUPERTYPES("Reflective", "supertypes", "(OO)O"),
    HIDDEN("Reflective", "hidden", "(Ljava/lang/invoke/MethodHandles$Lookup;[BX)[B"),
    MAKES_LAMBDA(
            "Reflective",
            "makesLambda",
            "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;X)V"),
    FIXED("Remote", "fixed", "(OX)V"),
    ELEMENT("Remote", "element", "(OIX)V"),
    HANDED("Remote", "handed", "(OX)V"),
    MAKES_FIELD_HANDLE("Remote", "makesFieldHandle", "(O)V"),
    BOUND("Remote", "bound", "(O)V"),
    INVOKED_WITH("Remote", "invokedWith", "(OOX)V"),
    KEPT("Remote", "kept", "(OX)V"),
    REFLECTED("Remote", "reflected", "(OX)V"),
    SERIALISED("Remote", "serialised", "(OX)V"),
    IS_WEFTS_GENERATOR("Chance", "isWefts", "(O)Z"),
    RANDOM("Chance", "random", "()D"),
    SEED("Chance", "seed", "()J"),
    SHUFFLE("Chance", "shuffle", "(Ljava/util/List;)V"),
    RANDOM_UUID("Chance", "randomUUID", "()Ljava/util/UUID;"),
    TRACKED_RANDOM("Chance", "tracked", "(Ljava/util/Random;)Ljava/util/Random;"),
    TRACKED_GENERATOR("Chance", "tracked", "(Ljava/util/random/RandomGenerator;)Ljava/util/random/RandomGenerator;"),

    START("Stored", "start", "(Ljava/lang/invoke/MethodHandles$Lookup;)V"),
    TWIN("Stored", "twin", "(Ljava/lang/String;X)V"),
    BORN("Stored", "born", "(OLjava/lang/Class;)V"),
    IMPLEMENTER("Stored", "implementer", "(OZX)V"),
    LENT("Stored", "lent", "(O)V"),
    BUILT("Stored", "built", "(O)V"),
    RECEIVED("Stored", "received", "(OX)V"),
    PART_MISSING("Stored", "partMissing", "()V"),

    TYPE("Mirror", "type", "(Ljava/lang/Class;)Ljava/lang/Class;"),
    NAME("Mirror", "name", "(Ljava/lang/String;)Ljava/lang/String;"),
    GENERIC_TYPE("Mirror", "type", "(Ljava/lang/reflect/Type;)Ljava/lang/reflect/Type;"),
    FIELDS("Mirror", "fields", "([Ljava/lang/reflect/Field;)[Ljava/lang/reflect/Field;"),
    CONSTRUCTORS("Mirror", "constructors", "([Ljava/lang/reflect/Constructor;)[Ljava/lang/reflect/Constructor;"),
    METHODS("Mirror", "methods", "([Ljava/lang/reflect/Method;)[Ljava/lang/reflect/Method;"),
    INTERFACES("Mirror", "interfaces", "([Ljava/lang/Class;)[Ljava/lang/Class;"),
    GENERIC_INTERFACES("Mirror", "interfaces", "([Ljava/lang/reflect/Type;)[Ljava/lang/reflect/Type;"),
    UNBRIDGED(
            "Mirror",
            "unbridged",
            "(Ljava/lang/invoke/SerializedLambda;Ljava/lang/Class;Ljava/lang/String;Ljava/lang/String;)"
                    + "Ljava/lang/invoke/SerializedLambda;");

    public static final String PACKAGE = "dev/weft/hooks/";
    public static final String CONTEXT_CLASS = PACKAGE + "Context";

    final String owner;
    final String method;
    final String descriptor;

    Hook(String owner, String method, String descriptor) {
        this.owner = PACKAGE + owner;
        this.method = method;
        this.descriptor = expand(descriptor);
    }

    private static String expand(String descriptor) {
        StringBuilder full = new StringBuilder();
        boolean inName = false;
        for (int i = 0; i < descriptor.length(); i++) {
            char letter = descriptor.charAt(i);
            inName = inName ? letter != ';' : letter == 'L';
            if (inName || (letter != 'O' && letter != 'X')) {
                full.append(letter);
            } else {
                full.append('L')
                        .append(letter == 'O' ? "java/lang/Object" : CONTEXT_CLASS)
                        .append(';');
            }
        }
        return full.toString();
    }

    public MethodInsnNode call() {
        return new MethodInsnNode(Opcodes.INVOKESTATIC, owner, method, descriptor, false);
    }

    boolean isCalledBy(MethodInsnNode call) {
        return call.name.equals(method) && call.owner.equals(owner) && call.desc.equals(descriptor);
    }

    boolean takesContext() {
        return descriptor.contains(CONTEXT_CLASS + ";)");
    }
}
