package dev.weft.internal.code;

/** The names of the members that weaving adds. {@code Mirror} hides whatever starts with {@link #PREFIX}. */
public final class Added {
    public static final String PREFIX = "weft$";
    public static final String OWNER = PREFIX + "owner";
    public static final String STAMP = PREFIX + "stamp";
    public static final String HASH = PREFIX + "hash";
    public static final String READ = PREFIX + "read";
    public static final String WRITE = PREFIX + "write";
    public static final String BRIDGE = PREFIX + "bridge";
    public static final String LAMBDA = PREFIX + "lambda";

    public static final String DEFER = PREFIX + "defer";
    public static final String APPLY = PREFIX + "apply";
    public static final String LOOK_AHEAD = PREFIX + "lookAhead";

    /** Starts the names of the methods that prefetch. They are not woven. */
    public static final String TOUCH = PREFIX + "touch";

    public static final String TOUCH_KEY = TOUCH + "Key";

    /** Comes before the name of a method that makes lambdas, in that of one which lists what it initialises. */
    public static final String NEEDS = PREFIX + "needs$";

    /** Ends the name of a method that makes lambdas which the model never holds. */
    public static final String UNSEEN = "$unseen";

    /** The barriers take an Object, so that verifying a caller loads no class that it would not have loaded. */
    public static final String BARRIER = "(Ljava/lang/Object;L" + Hook.CONTEXT_CLASS + ";)V";

    /** The same, with the numbers of four fields between the two. */
    public static final String FIELDS_BARRIER = "(Ljava/lang/Object;JL" + Hook.CONTEXT_CLASS + ";)V";

    /** Starts the name of an accessor's copy for loops. */
    public static final String COPY = PREFIX + "copy$";

    /** HotSpot inlines no longer method. */
    public static final int INLINED_BYTES = 325;

    private Added() {}

    /** Names an accessor's copy after its class too, as it is public and must override nothing that the accessor does not. */
    public static String copy(String owner, String accessor) {
        return COPY + accessor + "$" + owner.replace('/', '$');
    }

    /** Names the method by which a loop prepares for calling an accessor. */
    public static String preparation(String accessor, String descriptor) {
        return PREFIX + "prepare$" + accessor + "$" + Integer.toHexString(descriptor.hashCode());
    }

    /** Returns the descriptor of the overload that has a method's barriers. Its last parameter only tells it from the original. */
    public static String withContext(String descriptor) {
        return descriptor.replace(")", "L" + Hook.CONTEXT_CLASS + ";)");
    }
}
