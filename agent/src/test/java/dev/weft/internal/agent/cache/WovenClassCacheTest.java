package dev.weft.internal.agent.cache;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weft.internal.classes.ClassSource;
import dev.weft.internal.classes.WeavingMode;
import dev.weft.internal.weave.Woven;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WovenClassCacheTest implements ClassSource {
    private static final byte[] INPUT = {1};
    private static final Woven WOVEN = new Woven(new byte[] {2}, Set.of("twin"), true, List.of("slow"), "too long");

    private final Map<String, byte[]> files = new HashMap<>(Map.of("Base", new byte[] {3}));
    private final Set<String> unwoven = new HashSet<>();
    private byte[] file;

    @Override
    public byte[] find(String name) {
        return files.get(name);
    }

    @Override
    public boolean staysUnwoven(String name) {
        return unwoven.contains(name);
    }

    /** A is woven before anything is read, B reads Base, and C reads nothing that the weaver does not remember. */
    @BeforeEach
    void firstRun() throws IOException {
        var cache = new WovenClassCache(this, CacheContent.EMPTY);
        assertThat(cache.get("A", INPUT, false)).isNull();
        cache.put("A", INPUT, false, WOVEN);
        cache.find("Base");
        cache.staysUnwoven("Base");
        cache.put("B", INPUT, false, WOVEN);
        cache.put("C", INPUT, false, WOVEN);
        file = cache.snapshot().encode("key");
    }

    private WovenClassCache nextRun() {
        return new WovenClassCache(this, CacheContent.decode("key", file));
    }

    private static List<String> hits(WovenClassCache cache) {
        return List.of("C", "B", "A").stream()
                .filter(name -> cache.get(name, INPUT, false) != null)
                .toList();
    }

    @Test
    void aHitCarriesWarningsAndFailureAndNeedsNoWrite() {
        var cache = nextRun();
        assertThat(cache.get("C", INPUT, false)).usingRecursiveComparison().isEqualTo(WOVEN);
        assertThat(cache.snapshot()).isNull();
    }

    @Test
    void otherBytesOrAnotherSelectionMiss() {
        assertThat(nextRun().get("A", new byte[] {9}, false)).isNull();
        assertThat(nextRun().get("A", INPUT, true)).isNull();
    }

    @Test
    void aChangedFileDropsAllThatWasWovenAfterItWasRead() {
        files.put("Base", new byte[] {4});
        assertThat(hits(nextRun())).containsExactly("A");
    }

    @Test
    void aClassThatNowStaysUnwovenCountsAsChanged() {
        unwoven.add("Base");
        assertThat(hits(nextRun())).containsExactly("A");
    }

    @Test
    void aFileThatChangesAfterWeavingBeganEndsTheCaching() {
        var cache = nextRun();
        assertThat(cache.get("D", INPUT, false)).isNull();
        cache.put("D", INPUT, false, WOVEN);
        files.remove("Base");

        assertThat(hits(cache)).isEmpty();
        assertThat(cache.snapshot()).isNull();
    }

    @Test
    void anyDamageOrAnotherKeyEmptiesTheFile() {
        assertThat(CacheContent.decode("other", file)).isSameAs(CacheContent.EMPTY);
        for (int at = 0; at < file.length; at++) {
            byte[] flipped = file.clone();
            flipped[at] ^= 1;
            assertThat(CacheContent.decode("key", flipped)).isSameAs(CacheContent.EMPTY);
            assertThat(CacheContent.decode("key", Arrays.copyOf(file, at))).isSameAs(CacheContent.EMPTY);
        }
    }

    @Test
    void aWeftThatRunsFromClassFoldersHasNoKey() {
        assertThat(CacheKey.ofTwins(WeavingMode.ONE_MACHINE)).isNull();
    }
}
