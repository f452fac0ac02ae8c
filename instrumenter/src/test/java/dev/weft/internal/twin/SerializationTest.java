package dev.weft.internal.twin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.lang.invoke.MethodType;
import java.util.AbstractMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.Stack;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

class SerializationTest {
    private static final TwinLoader LOADER = new TwinLoader();

    static Stream<Class<?>> collections() {
        return Stream.of(
                ArrayList.class,
                LinkedList.class,
                ArrayDeque.class,
                PriorityQueue.class,
                HashMap.class,
                LinkedHashMap.class,
                TreeMap.class,
                HashSet.class,
                LinkedHashSet.class,
                TreeSet.class,
                Vector.class,
                Stack.class,
                IdentityHashMap.class,
                Hashtable.class);
    }

    @ParameterizedTest
    @MethodSource("collections")
    void bytesAreTheRealObjects(Class<?> type) throws IOException {
        assertSameBytesThroughChanges(type);
    }

    @Test
    void bytesKeepWhatConstructorsWereGiven() throws IOException {
        for (Class<?> type : List.of(HashMap.class, HashSet.class, LinkedHashSet.class, Hashtable.class)) {
            for (float loadFactor : new float[] {0.3f, 0.7f, 2}) {
                for (int capacity : new int[] {0, 3, 16, 100}) {
                    assertSameBytesThroughChanges(type, int.class, capacity, float.class, loadFactor);
                }
            }
        }
        assertSameBytesThroughChanges(LinkedHashMap.class, int.class, 2, float.class, 0.6f, boolean.class, true);
        assertSameBytesThroughChanges(Vector.class, int.class, 3, int.class, 7);
        for (Class<?> type : List.of(TreeMap.class, TreeSet.class, PriorityQueue.class)) {
            assertSameBytesThroughChanges(type, Comparator.class, Collections.reverseOrder());
        }
    }

    @Test
    void viewsEntriesAndCyclesHaveTheRealBytes() throws IOException {
        NavigableMap<Integer, Integer> real = new TreeMap<>(Map.of(1, 2, 3, 4, 5, 6));
        NavigableMap<Integer, Integer> twin = LOADER.make(TreeMap.class, Map.class, real);
        List<UnaryOperator<NavigableMap<Integer, Integer>>> views = List.of(
                NavigableMap::descendingMap,
                map -> map.headMap(3, true),
                map -> map.descendingMap().headMap(3, false),
                map -> map.subMap(1, false, 5, true));
        for (UnaryOperator<NavigableMap<Integer, Integer>> view : views) {
            assertThat(bytes(view.apply(twin))).isEqualTo(bytes(view.apply(real)));
        }
        assertThat(bytes(LOADER.make(AbstractMap.SimpleEntry.class, Object.class, 1, Object.class, 2)))
                .isEqualTo(bytes(new AbstractMap.SimpleEntry<>(1, 2)));
        String[] array = {"a", "b"};
        MethodType asList = MethodType.methodType(List.class, Object[].class);
        assertThat(bytes(LOADER.call(Opcodes.INVOKESTATIC, Arrays.class, "asList", asList, (Object) array)))
                .isEqualTo(bytes(Arrays.asList(array)));
        assertThat(bytes(cycle(LOADER.make(ArrayList.class), LOADER.make(HashMap.class))))
                .isEqualTo(bytes(cycle(new ArrayList<>(), new HashMap<>())));
    }

    @ParameterizedTest
    @MethodSource("collections")
    void aSubclassRoundTripsWithItsContentsAndFields(Class<?> type) throws Exception {
        SubclassLoader loader = new SubclassLoader();
        Class<?> subclass = loader.extend(LOADER.twinOf(type));
        Object original = TwinLoader.construct(subclass);
        subclass.getField("label").set(original, "own");
        for (int i = 0; i < 20; i++) {
            DifferentialTest.add(original, i);
        }
        Object clone =
                type == PriorityQueue.class ? original : type.getMethod("clone").invoke(original);
        for (Object written : List.of(original, clone)) {
            Object copy = loader.read(bytes(written));
            assertThat(copy).isExactlyInstanceOf(subclass);
            assertThat(subclass.getField("label").get(copy)).isEqualTo("own");
            assertThat(elements(copy)).hasSize(20).containsExactlyInAnyOrderElementsOf(elements(written));
            DifferentialTest.add(copy, 99);
            assertThat(elements(copy)).hasSize(21);
        }
    }

    private static Collection<Object> elements(Object container) {
        return new ArrayList<>(container instanceof Map<?, ?> map ? map.values() : (Collection<?>) container);
    }

    private static Object cycle(List<Object> list, Map<String, Object> map) {
        list.add(map);
        list.add(list);
        map.put("back", list);
        return list;
    }

    private static void assertSameBytesThroughChanges(Class<?> type, Object... constructor) throws IOException {
        Object real = TwinLoader.construct(type, constructor);
        Object twin = LOADER.make(type, constructor);
        Random random = new Random(1);
        for (int step = 0; step < 150; step++) {
            assertThat(bytes(twin))
                    .as("%s%s at step %d", type, Arrays.toString(constructor), step)
                    .isEqualTo(bytes(real));
            Integer value = random.nextInt(1000);
            for (Object container : List.of(real, twin)) {
                if (step == 120) {
                    (container instanceof Map<?, ?> map ? map.keySet() : (Collection<?>) container).clear();
                } else {
                    DifferentialTest.add(container, value);
                }
            }
        }
    }

    private static byte[] bytes(Object object) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(object);
        }
        return bytes.toByteArray();
    }

    private static final class SubclassLoader extends ClassLoader {
        SubclassLoader() {
            super(LOADER);
        }

        /** Defines {@code public class Labelled extends Twin { public String label; }}. */
        Class<?> extend(Class<?> twin) {
            ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
            writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, "Labelled", null, Type.getInternalName(twin), null);
            writer.visitField(Opcodes.ACC_PUBLIC, "label", "Ljava/lang/String;", null, null);
            MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
            constructor.visitVarInsn(Opcodes.ALOAD, 0);
            constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, Type.getInternalName(twin), "<init>", "()V", false);
            constructor.visitInsn(Opcodes.RETURN);
            constructor.visitMaxs(0, 0);
            byte[] bytes = writer.toByteArray();
            return defineClass(null, bytes, 0, bytes.length);
        }

        Object read(byte[] bytes) throws IOException, ClassNotFoundException {
            try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes)) {
                @Override
                protected Class<?> resolveClass(ObjectStreamClass described) throws ClassNotFoundException {
                    return Class.forName(described.getName(), false, SubclassLoader.this);
                }
            }) {
                return in.readObject();
            }
        }
    }
}
