package dev.weft.internal.agent.cache;

import dev.weft.internal.classes.ClassSource;
import dev.weft.internal.classes.Untouched;
import dev.weft.internal.classes.WeavingMode;
import dev.weft.internal.weave.Woven;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The woven classes of one loader, with the facts that they rest on. The loader's weaver must read through this source,
 * which notes each answer as a fact, and must weave only after a miss. Any thread may use it.
 *
 * <p>An earlier run's facts are checked in order, no sooner than a class needs them. The first that fails takes with it
 * all later facts, and the classes that were woven after it was learnt.
 */
public final class WovenClassCache implements ClassSource {
    private final ClassSource files;
    private final List<Fact> facts;
    private final Set<String> noted = new HashSet<>();
    private final Map<String, CachedClass> earlier = new HashMap<>();
    private final Map<String, CachedClass> added = new HashMap<>();

    /** How many of the first facts hits have found to hold. */
    private int checked;

    private boolean weaving;
    private boolean abandoned;

    WovenClassCache(ClassSource files, CacheContent snapshot) {
        this.files = files;
        facts = new ArrayList<>(snapshot.facts());
        for (CachedClass entry : snapshot.entries()) {
            earlier.put(entry.name(), entry);
        }
    }

    /** Returns what weaving would, or null for a miss. */
    public synchronized @Nullable Woven get(String name, byte[] bytes, boolean excluded) {
        CachedClass entry = abandoned ? null : earlier.get(name);
        if (entry != null && entry.excluded() == excluded && entry.input().equals(Checksums.of(bytes))) {
            checked = checkUpTo(entry.facts());
            if (checked >= entry.facts()) {
                return entry.woven();
            }
        }
        if (!weaving) {
            // What is woven now will rest on all the facts, so a stale one would make the next run miss too.
            checkUpTo(facts.size());
            for (Fact fact : facts) {
                noted.add(fact.text());
            }
            weaving = true;
        }
        return null;
    }

    /** Returns how many of the first facts are known to hold. */
    private int checkUpTo(int count) {
        for (int at = checked; at < count; at++) {
            if (!facts.get(at).holdsIn(files)) {
                dropFrom(at);
                return at;
            }
        }
        return Math.max(checked, count);
    }

    private void dropFrom(int stale) {
        // A file has changed during this run, and the weaver may remember what is dropped.
        abandoned |= weaving;
        facts.subList(stale, facts.size()).clear();
        for (CachedClass entry : new ArrayList<>(earlier.values())) {
            if (entry.facts() > stale) {
                earlier.remove(entry.name());
            }
        }
    }

    /** Takes the result of weaving, once its twins are defined. */
    public synchronized void put(String name, byte[] bytes, boolean excluded, Woven woven) {
        added.put(name, new CachedClass(name, Checksums.of(bytes), excluded, facts.size(), woven));
    }

    /** Makes the rest of this run miss, and keeps nothing of it. */
    public synchronized void abandon() {
        abandoned = true;
    }

    /** Returns the facts and the classes, without twins, or null if there is nothing new to keep. */
    synchronized @Nullable CacheContent snapshot() {
        if (abandoned || added.isEmpty()) {
            return null;
        }
        Map<String, CachedClass> entries = new HashMap<>(earlier);
        entries.putAll(added);
        return new CacheContent(new ArrayList<>(facts), new ArrayList<>(entries.values()), List.of());
    }

    @Override
    public byte @Nullable [] find(String name) {
        byte[] bytes = files.find(name);
        // The key stands for the JDK's classes.
        if (!Untouched.isJdk(name)) {
            note(Fact.file(name, bytes));
        }
        return bytes;
    }

    @Override
    public boolean staysUnwoven(String name) {
        boolean stays = files.staysUnwoven(name);
        if (!Untouched.isJdk(name)) {
            note(Fact.treatment(name, stays));
        }
        return stays;
    }

    private synchronized void note(Fact fact) {
        if (noted.add(fact.text())) {
            facts.add(fact);
        }
    }

    @Override
    public WeavingMode mode() {
        return files.mode();
    }
}
