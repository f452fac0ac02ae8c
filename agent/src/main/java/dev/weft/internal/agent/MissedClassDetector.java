package dev.weft.internal.agent;

import dev.weft.internal.types.WovenClasses;
import java.lang.instrument.Instrumentation;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;

/**
 * Finds classes that slipped past the agent. The JVM does not show it a class that is loaded while it weaves another, as
 * happens when the model's own class loader needs a new class to look up a resource.
 */
final class MissedClassDetector {
    private final Instrumentation instrumentation;
    private final Selection selection;
    private final Set<Class<?>> cleared = Collections.newSetFromMap(new WeakHashMap<>());
    private final Set<ClassLoader> leftOut = Collections.newSetFromMap(new WeakHashMap<>());

    MissedClassDetector(Instrumentation instrumentation, Selection selection) {
        this.instrumentation = instrumentation;
        this.selection = selection;
    }

    /** Notes a loader whose classes are not woven. */
    synchronized void leftOut(ClassLoader loader) {
        leftOut.add(loader);
    }

    /** Called after weaving a class of {@code loader}. */
    void check(ClassLoader loader) {
        for (ClassLoader at = loader; at != null; at = at.getParent()) {
            if (!WovenClasses.isJdk(at.getClass())) {
                search();
                return;
            }
        }
    }

    private synchronized void search() {
        for (Class<?> type : instrumentation.getAllLoadedClasses()) {
            if (!WovenClasses.isJdk(type) && !type.isArray() && !type.isHidden() && cleared.add(type)) {
                boolean expected = leftOut.contains(type.getClassLoader())
                        || selection.staysUnwoven(type.getName().replace('.', '/'));
                if (!expected && !WovenClasses.contains(type)) {
                    WovenClasses.fail("class " + type.getName() + " was loaded while another was being woven");
                }
            }
        }
    }
}
