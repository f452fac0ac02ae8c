package dev.weft.hooks;

import dev.weft.internal.graph.ComposedHandles;
import dev.weft.internal.jdk.Contents;
import dev.weft.internal.jdk.Kind;
import dev.weft.internal.jdk.Kinds;
import dev.weft.internal.state.AccessTracker;
import dev.weft.internal.state.ClusterMode;
import dev.weft.internal.state.RemoteOwner;
import dev.weft.internal.types.WovenClasses;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The further hooks of classes that are woven for a cluster, where any object may be a stub for one on another node. */
public final class Remote {
    private static final int MAX_DEPTH = 4;

    private static final ClassValue<Boolean> HASHES_IDENTITY = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            if (Hashed.class.isAssignableFrom(type)
                    || (!WovenClasses.isJdk(type) && !type.isHidden() && !type.isArray())) {
                return false;
            }
            try {
                return type.getMethod("hashCode").getDeclaringClass() == Object.class;
            } catch (NoSuchMethodException impossible) {
                throw new LinkageError("hashCode", impossible);
            }
        }
    };

    private Remote() {}

    /** Before a final field is read. It never changes, so only a stub that was never filled needs a lease. */
    public static void fixed(@Nullable Object object, @Nullable Context context) {
        if (context != null && object instanceof Tracked tracked) {
            if (tracked.weft$stamp() == RemoteOwner.HOLLOW) {
                context.read(tracked);
            }
            // Another worker may have filled it, and holds no lock that this one takes.
            VarHandle.acquireFence();
        }
    }

    /** Before one element is read. */
    public static void element(@Nullable Object array, int index, @Nullable Context context) {
        ArrayBarriers.readRange(array, index, index + 1, context);
    }

    /** Before unknown JDK code gets an argument, and after it gives out an array that it keeps. */
    public static void handed(@Nullable Object object, @Nullable Context context) {
        if (context != null && object != null) {
            handed(object, (AccessTracker) context, 0);
        }
    }

    private static void handed(@Nullable Object object, AccessTracker tracker, int depth) {
        Kind kind = object == null ? Kind.PLAIN : Kinds.of(object.getClass());
        if (object == null || kind == Kind.PLAIN || depth > MAX_DEPTH) {
            return;
        } else if (kind == Kind.ARRAY || kind == Kind.HOLDER) {
            tracker.runAlone("hands a " + object.getClass().getTypeName() + " to the JDK");
            ClusterMode.heap().keep(object);
        } else {
            tracker.jdk.checkResidence(object);
        }
        if (kind == Kind.ARRAY || kind == Kind.CONTAINER) {
            Contents.forEach(object, element -> handed(element, tracker, depth + 1));
        }
    }

    /** Before a reference is stored in an object that may outlive the event. */
    public static void kept(@Nullable Object object, @Nullable Context context) {
        if (context != null && object != null && !Kinds.knownWoven(object.getClass())) {
            ((AccessTracker) context).jdk.kept(object);
        }
    }

    /** Before reflection or native code may use the fields of an object. The event runs alone by then. */
    public static void reflected(@Nullable Object object, @Nullable Context context) {
        if (context == null || !((AccessTracker) context).nonSpeculative) {
            return;
        } else if (object instanceof Tracked tracked) {
            ((AccessTracker) context).acquire(tracked, true);
        } else if (object instanceof Field field && Modifier.isStatic(field.getModifiers())) {
            ClusterMode.heap().staticsChange(field.getDeclaringClass());
        }
    }

    /** Before a handle is made to a field of this class, or to this field. */
    public static void makesFieldHandle(@Nullable Object owner) {
        if ((owner instanceof Field field ? field.getDeclaringClass() : owner) instanceof Class<?> type) {
            ComposedHandles.usesFieldOf(type);
        }
    }

    /** Before a method handle is bound to an object, or to those in an array. */
    public static void bound(@Nullable Object object) {
        if (object instanceof Object[] several) {
            Arrays.stream(several).filter(Objects::nonNull).forEach(ComposedHandles::boundTo);
        }
        if (object != null) {
            ComposedHandles.boundTo(object);
        }
    }

    /** Before a method handle is invoked, for itself and for each argument. The event runs alone by then. */
    public static void invokedWith(@Nullable Object handle, @Nullable Object operand, @Nullable Context context) {
        if (context instanceof AccessTracker tracker
                && tracker.nonSpeculative
                && operand != null
                && ArrayBarriers.isComposed(handle)) {
            if (operand == handle) {
                ComposedHandles.fetchRoots(tracker);
            } else {
                ComposedHandles.fetch(operand, tracker);
            }
        }
    }

    /** Before JDK code walks through the fields of an object and of all that it reaches. */
    public static void serialised(@Nullable Object root, @Nullable Context context) {
        if (context != null && root != null) {
            Barriers.runAlone("serializes an object", context);
            ClusterMode.heap().gather(root);
        }
    }

    /** Returns a hash code that is the same on every node. */
    static int hash(Object object) {
        if (object instanceof Enum<?> constant) {
            return constant.name().hashCode();
        } else if (Kinds.isImmutableList(object.getClass())) {
            return Barriers.stableHashCodes(((List<?>) object).toArray());
        }
        return !(object instanceof Hashed) && HASHES_IDENTITY.get(object.getClass())
                ? identityHash(object)
                : object.hashCode();
    }

    /** Returns an identity hash code that is the same on every node. */
    static int identityHash(Object object) {
        return object instanceof Class<?> type && !type.isHidden()
                ? type.getName().hashCode()
                : ClusterMode.heap().identityHash(object);
    }
}
