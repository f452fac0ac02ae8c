package dev.weft.internal.state;

import dev.weft.hooks.Context;
import dev.weft.hooks.Journal;
import dev.weft.internal.jit.OutOfLine;
import dev.weft.internal.types.StoredClasses;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A place in the model's code whose calls are deferred, with the method that the weaver has added to make them. Any thread may use it. */
public final class DeferralSite {
    private static final MethodType APPLIER =
            MethodType.methodType(void.class, Journal.class, int.class, Context.class);
    private static final @Nullable DeferralSite[] RECENT = new DeferralSite[4096];

    private static final ClassValue<Map<String, DeferralSite>> ALL = new ClassValue<>() {
        @Override
        protected Map<String, DeferralSite> computeValue(Class<?> type) {
            return new ConcurrentHashMap<>();
        }
    };

    private final Class<?> type;
    private final String method;
    private final int key;
    private final @Nullable MethodHandle applier;

    /** How often a call has turned out to need its event's state. The coordinator counts. */
    public int failures;

    /** Whether calls are made at once from now on. A worker that reads it late only defers one more. */
    public boolean refused;

    private DeferralSite(Class<?> type, String method, int key) {
        this.type = type;
        this.method = method;
        this.key = key;
        applier = link(type, method);
    }

    /** The key has a hash of the site in its high half, and in the low the case of the method that makes the call. */
    @SuppressWarnings("ReferenceEquality")
    public static DeferralSite of(Class<?> type, String method, int key) {
        DeferralSite site = RECENT[slotOf(key)];
        return site != null && site.key == key && site.type == type && site.method == method
                ? site
                : lookUp(type, method, key);
    }

    private static int slotOf(int key) {
        return (key >>> Character.SIZE) & (RECENT.length - 1);
    }

    @OutOfLine
    private static DeferralSite lookUp(Class<?> type, String method, int key) {
        DeferralSite site = ALL.get(type).computeIfAbsent(method + key, name -> new DeferralSite(type, method, key));
        RECENT[slotOf(key)] = site;
        return site;
    }

    /** Drops what could keep a class loader alive. The rest stays, as a miss in the next run would discard compiled code. */
    public static void forgetRecent() {
        for (int slot = 0; slot < RECENT.length; slot++) {
            DeferralSite site = RECENT[slot];
            if (site != null && site.type.getClassLoader() != ClassLoader.getSystemClassLoader()) {
                RECENT[slot] = null;
            }
        }
    }

    private static @Nullable MethodHandle link(Class<?> type, String method) {
        try {
            MethodHandles.Lookup granted = StoredClasses.rightsIn(type.getModule());
            DeferralSite.class.getModule().addReads(type.getModule());
            return MethodHandles.privateLookupIn(type, granted != null ? granted : MethodHandles.lookup())
                    .findStatic(type, method, APPLIER);
        } catch (ReflectiveOperationException closedModule) {
            return null;
        }
    }

    /** Whether its calls may be deferred. A named module can forbid Weft to call the added method. */
    public boolean isOpen() {
        return applier != null && !refused;
    }

    void apply(Journal operands) throws Throwable {
        Objects.requireNonNull(applier).invokeExact(operands, key & Character.MAX_VALUE, (Context) null);
    }
}
