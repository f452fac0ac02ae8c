package dev.weft.internal.types;

import java.util.List;

/**
 * A place in a class file that makes an object which may be an event's action.
 *
 * @param type the object's class, or a lambda's interface
 * @param method the name of the method that a lambda runs; empty for another object
 * @param captured how many values a lambda holds; -1 for another object
 * @param scheduled the calls in the same class that are seen to schedule it
 * @param direct whether it goes straight into that call, and so into no other
 */
public record ActionSite(
        String type,
        String method,
        int captured,
        StackTraceElement made,
        List<StackTraceElement> scheduled,
        boolean direct) {
    private static final String READER = "dev.weft.internal.link.ActionSiteReader";

    private static final ClassValue<List<ActionSite>> SITES = new ClassValue<>() {
        @Override
        protected List<ActionSite> computeValue(Class<?> type) {
            try {
                return Class.forName(READER)
                        .asSubclass(SiteSource.class)
                        .getConstructor()
                        .newInstance()
                        .sitesOf(type);
            } catch (ReflectiveOperationException | LinkageError noInstrumenter) {
                return List.of();
            }
        }
    };

    /** The instrumenter's side. */
    public interface SiteSource {
        /** Returns none if the class file cannot be read. */
        List<ActionSite> sitesOf(Class<?> type);
    }

    /** Returns those of a class, or none if the instrumenter is not on the class path. */
    public static List<ActionSite> in(Class<?> type) {
        return SITES.get(type);
    }
}
