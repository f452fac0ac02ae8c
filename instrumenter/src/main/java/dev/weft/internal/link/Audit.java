package dev.weft.internal.link;

import dev.weft.internal.stored.Fingerprints;
import dev.weft.internal.stored.Imprint;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks that some woven classes, and all the woven classes that they lead to, are among the neighbours they expect. */
final class Audit {
    private static final String REMEDY =
            ": weave again with mvn process-classes, or run with -javaagent:weft-agent.jar";
    private static final String REBUILD =
            ": rebuild it with this version of weft-maven-plugin, or run with -javaagent:weft-agent.jar";

    /** The woven classes that were reached. */
    final Map<String, Imprint> reached = new LinkedHashMap<>();

    /** Why these classes may not even link, or null. */
    @Nullable
    String fault;

    /** The first reason why they would run, but must not speculate, or null. */
    @Nullable
    String doubt;

    private final LoadedFiles files;
    private final Fingerprints fingerprints;
    private final BarrierLinkage barriers;
    private final Deque<String> open = new ArrayDeque<>();

    /** @param passed the classes that earlier audits have covered */
    Audit(LoadedFiles files, Collection<String> roots, Set<String> passed) {
        this.files = files;
        fingerprints = new Fingerprints(files);
        barriers = new BarrierLinkage(files);
        open.addAll(roots);
        while (!open.isEmpty() && fault == null) {
            String name = open.remove();
            if (!passed.contains(name) && !reached.containsKey(name)) {
                check(name);
            }
        }
    }

    private void check(String name) {
        Imprint imprint = files.imprint(name);
        if (imprint == null) {
            fault = files.exists(name) ? describe(name) + " was compiled again after it was woven" + REMEDY : null;
        } else if (imprint.format() > Imprint.FORMAT) {
            fault = describe(name) + " was woven in format " + imprint.format() + ", and this Weft reads format "
                    + Imprint.FORMAT + ": use the version of Weft that wove it";
        } else if (!imprint.intact()) {
            doubt(describe(name) + " was changed by another tool after it was woven");
        } else if (imprint.outdated()) {
            reached.put(name, imprint);
            checkOutdated(name, imprint);
        } else {
            reached.put(name, imprint);
            if (imprint.failure() != null) {
                doubt(describe(name) + " could not be woven (" + imprint.failure() + ")");
            }
            for (Map.Entry<String, Integer> assumption : imprint.assumptions().entrySet()) {
                check(name, assumption.getKey(), assumption.getValue());
            }
        }
    }

    private void check(String user, String used, int expected) {
        Imprint imprint = files.imprint(used);
        if (imprint == null) {
            checkUnwoven(user, used, expected);
        } else if (imprint.outdated() && expected != Fingerprints.UNWOVEN) {
            fault(locate(used) + " was woven in format " + imprint.format() + ", but " + describe(user)
                    + " needs it in format " + Imprint.FORMAT + REBUILD);
        } else if (fingerprints.of(used) == expected) {
            open.add(used);
        } else if (expected == Fingerprints.UNWOVEN) {
            doubt(describe(used) + " is woven, and was not when " + describe(user) + " was");
        } else {
            stale(user, used);
        }
    }

    /** A class that never speculates only has to link, so its neighbours may have been changed and built again. */
    private void checkOutdated(String name, Imprint imprint) {
        doubt(locate(name) + " was woven in format " + imprint.format() + ", by an earlier Weft" + REBUILD);
        for (Map.Entry<String, Integer> assumption : imprint.assumptions().entrySet()) {
            if (files.imprint(assumption.getKey()) == null) {
                checkUnwoven(name, assumption.getKey(), assumption.getValue());
            } else {
                open.add(assumption.getKey());
            }
        }
        String lacking = barriers.firstLacking(name);
        if (lacking != null) {
            stale(name, lacking);
        }
    }

    private void checkUnwoven(String user, String used, int expected) {
        if (expected != Fingerprints.UNWOVEN && files.exists(used)) {
            fault(locate(used) + " is not woven, but " + describe(user) + " needs it woven" + REMEDY);
        }
    }

    private void stale(String user, String used) {
        fault(describe(user) + " is stale, as " + describe(used) + " or a supertype has changed" + REMEDY);
    }

    private void fault(String reason) {
        fault = fault == null ? reason : fault;
    }

    private void doubt(String reason) {
        doubt = doubt == null ? reason : doubt;
    }

    private String locate(String name) {
        return describe(name) + " in " + files.loader.getResource(name + ".class");
    }

    private static String describe(String name) {
        return "class " + name.replace('/', '.');
    }
}
