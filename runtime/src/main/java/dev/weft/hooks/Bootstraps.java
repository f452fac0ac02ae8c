package dev.weft.hooks;

import dev.weft.internal.types.LambdaSites;
import java.lang.invoke.CallSite;
import java.lang.invoke.LambdaConversionException;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/** Links the {@code invokedynamic} instructions of woven code. */
public final class Bootstraps {
    private Bootstraps() {}

    /** Stands in for {@link LambdaMetafactory#metafactory} and returns its site, so that an event which throws can be traced to its line. */
    public static CallSite metafactory(
            MethodHandles.Lookup caller,
            String name,
            MethodType factoryType,
            MethodType interfaceType,
            MethodHandle implementation,
            MethodType dynamicType)
            throws LambdaConversionException {
        CallSite site =
                LambdaMetafactory.metafactory(caller, name, factoryType, interfaceType, implementation, dynamicType);
        LambdaSites.linked(caller.lookupClass(), site);
        return site;
    }
}
