package dev.weft.hooks;

import dev.weft.internal.jit.OutOfLine;
import org.jspecify.annotations.Nullable;

/** The longest of the common hooks, in forms that are never inlined. A long method calls these outside its loops. */
public final class OutOfLineHooks {
    private OutOfLineHooks() {}

    /** See {@link ArrayBarriers#read(Object, Context)}. */
    @OutOfLine
    public static void read(@Nullable Object array, @Nullable Context context) {
        ArrayBarriers.read(array, context);
    }

    /** See {@link ArrayBarriers#prepareRead}. */
    @OutOfLine
    public static void prepareRead(Object array, int key, Context context) {
        ArrayBarriers.prepareRead(array, key, context);
    }

    /** See {@link ArrayBarriers#copying}. */
    @OutOfLine
    public static void copying(
            @Nullable Object source, int from, @Nullable Object target, int at, int count, @Nullable Context context) {
        ArrayBarriers.copying(source, from, target, at, count, context);
    }

    /** See {@link ArrayBarriers#made}. */
    @OutOfLine
    public static void made(@Nullable Object array, @Nullable Context context) {
        ArrayBarriers.made(array, context);
    }

    /** See {@link ArrayBarriers#stored}. */
    @OutOfLine
    public static void stored(@Nullable Object holder, @Nullable Object array, @Nullable Context context) {
        ArrayBarriers.stored(holder, array, context);
    }

    /** See {@link Calls#reads}. */
    @OutOfLine
    public static @Nullable Context reads(@Nullable Object object, @Nullable Context context) {
        return Calls.reads(object, context);
    }
}
