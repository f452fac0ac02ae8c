package dev.weft.internal.monitor.estimate;

import dev.weft.internal.state.ModelFrames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Numbers the lines at which one worker's events depend on others. Walking the stack is slow, so a dependence counts for the line that was
 * last seen with the same class of action or object, and that is looked up anew now and then.
 */
final class DependenceSites {
    private static final int MOST_SITES = 4096;
    private static final int USES_PER_WALK = 1009;

    private final List<Estimator.Dependence> sites = new ArrayList<>();
    private final Map<Estimator.Dependence, Integer> numbers = new HashMap<>();

    /** By class, the last site and the uses until the next walk. */
    private final Map<Class<?>, int[]> recent = new HashMap<>();

    /** Returns the site of a use of this class, or -1 if {@link #walk} is due. */
    int recent(Class<?> type) {
        int[] known = recent.get(type);
        return known == null || --known[1] < 0 ? -1 : known[0];
    }

    /** Returns the site of the line that the current thread is running. */
    int walk(Class<?> type, String cause) {
        Estimator.Dependence dependence = new Estimator.Dependence(cause, ModelFrames.modellersLine());
        Integer site = numbers.get(dependence);
        if (site == null) {
            site = Math.min(sites.size(), MOST_SITES - 1);
            if (sites.size() < MOST_SITES) {
                sites.add(dependence);
                numbers.put(dependence, site);
            }
        }
        recent.put(type, new int[] {site, USES_PER_WALK});
        return site;
    }

    Estimator.Dependence get(int site) {
        return sites.get(site);
    }
}
