package dev.weft.internal.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.weft.internal.link.TwinDefiner;
import dev.weft.internal.options.Options;
import dev.weft.internal.twin.Twins;
import dev.weft.internal.weave.TwinLibrary;
import dev.weft.internal.weave.Weaver;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

class TwinDefinerTest {
    private static final String COLLECTIONS = "LinkedHashSet TreeSet HashSet LinkedHashMap TreeMap HashMap ArrayList"
            + " LinkedList ArrayDeque PriorityQueue Stack Vector IdentityHashMap Hashtable AbstractSequentialList";

    @Test
    void definesEveryTwinSoThatItVerifies() throws ReflectiveOperationException {
        var selection = new Selection(Options.parse(Map.of()), new Class<?>[0]);
        var names = new ArrayList<String>();
        var library = new TwinLibrary(new LoaderFiles(getClass().getClassLoader(), selection), classes -> {
            classes.forEach(bytes -> names.add(Weaver.nameOf(bytes).replace('/', '.')));
            new TwinDefiner().define(classes);
        });

        for (String collection : COLLECTIONS.split(" ")) {
            library.define(Set.of(Twins.twinOf("java/util/" + collection)));
        }

        assertThat(names).contains("dev.weft.twin.HashMap$Node").doesNotHaveDuplicates();
        for (String name : names) {
            Class<?> twin = Class.forName(name, false, getClass().getClassLoader());
            MethodHandles.privateLookupIn(twin, MethodHandles.lookup()).ensureInitialized(twin);
        }
    }

    @Test
    void refusesTwinWhoseSuperclassIsMissing() {
        var orphan = new ClassWriter(0);
        orphan.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, "dev/weft/twin/Orphan", null, "dev/weft/twin/Lost", null);

        assertThatIllegalStateException()
                .isThrownBy(() -> new TwinDefiner().define(List.of(orphan.toByteArray())))
                .withMessage("cannot define dev.weft.twin.Orphan without dev/weft/twin/Lost");
    }
}
