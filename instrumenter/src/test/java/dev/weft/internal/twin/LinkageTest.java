package dev.weft.internal.twin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** The JVM links a reference when it first runs, so rare paths are checked here, each entry point by itself. */
class LinkageTest {
    private final TwinLoader loader = new TwinLoader();

    static Stream<String> entryPoints() {
        Stream<String> redirected = Stream.of(Arrays.class, Collectors.class, Map.class)
                .flatMap(owner -> Stream.of(owner.getMethods()))
                .map(LinkageTest::redirectOf)
                .filter(redirect -> redirect != null)
                .map(Twins.Redirect::owner);
        return Stream.concat(TwinLoader.REPLACED.stream().map(name -> Twins.twinOf("java/util/" + name)), redirected)
                .distinct();
    }

    private static Twins.Redirect redirectOf(Method method) {
        int opcode = Modifier.isStatic(method.getModifiers()) ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL;
        String owner = Type.getInternalName(method.getDeclaringClass());
        return Twins.redirect(opcode, owner, method.getName(), Type.getMethodDescriptor(method));
    }

    @ParameterizedTest
    @MethodSource("entryPoints")
    void everyClassVerifiesAndEveryReferenceResolves(String entryPoint) throws Throwable {
        loader.define(entryPoint);
        for (Map.Entry<Class<?>, byte[]> twin : loader.defined.entrySet()) {
            Class.forName(twin.getKey().getName(), true, loader);
            MethodHandles.Lookup lookup = MethodHandles.privateLookupIn(twin.getKey(), MethodHandles.lookup());
            ClassNode node = new ClassNode();
            new ClassReader(twin.getValue()).accept(node, 0);
            assertThat(Class.forName(Twins.realOf(node.name).replace('/', '.'), false, null)
                            .getModule())
                    .isEqualTo(Object.class.getModule());
            for (MethodNode method : node.methods) {
                for (AbstractInsnNode instruction : method.instructions) {
                    resolve(lookup, instruction);
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("entryPoints")
    void noCodeIsInheritedFromARealClass(String entryPoint) {
        loader.define(entryPoint);
        List<Method> inherited = new ArrayList<>();
        for (Class<?> twin : loader.defined.keySet()) {
            // A family's copy of a public class, such as Vector under Stack, is only ever a superclass.
            if (Modifier.isPublic(twin.getModifiers())
                    && twin.getName().contains("_")
                    && twin.getSuperclass() != Object.class) {
                continue;
            }
            for (Method method : twin.getMethods()) {
                Class<?> owner = method.getDeclaringClass();
                boolean real = !owner.isInterface() && owner.getPackageName().equals("java.util");
                if (real && !Modifier.isAbstract(method.getModifiers()) && redirectOf(method) == null) {
                    inherited.add(method);
                }
            }
        }
        assertThat(inherited).isEmpty();
    }

    @Test
    void twinsHaveTheRealConstructorsAndEveryRedirectHasItsTarget() throws Exception {
        for (String name : TwinLoader.REPLACED) {
            Class<?> real = Class.forName("java.util." + name);
            Class<?> twin = loader.twinOf(real);
            assertThat(real).isAssignableFrom(twin);
            assertThat(Twins.realOf(Type.getInternalName(twin))).isEqualTo("java/util/" + name);
            for (Constructor<?> constructor : real.getDeclaredConstructors()) {
                if ((constructor.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0) {
                    assertThat(twin.getDeclaredConstructor(constructor.getParameterTypes())
                                    .getModifiers())
                            .isEqualTo(constructor.getModifiers());
                }
            }
            assertRedirectsResolve(real);
        }
        assertRedirectsResolve(Collectors.class);
    }

    private void assertRedirectsResolve(Class<?> real) throws Exception {
        for (Method method : real.getMethods()) {
            Twins.Redirect to = redirectOf(method);
            if (to != null) {
                MethodHandles.publicLookup()
                        .findStatic(loader.define(to.owner()), to.name(), methodType(to.descriptor()));
            }
        }
    }

    @Test
    void aClassIsReturnedOnceAndOtherNamesAreRefused() {
        Twins twins = new Twins();
        assertThat(twins.generate("dev/weft/twin/HashSet")).hasSizeGreaterThan(10);
        assertThat(twins.generate("dev/weft/twin/HashMap")).isEmpty();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> twins.generate("dev/weft/twin/Nothing"))
                .withMessageContaining("Nothing");
        assertThat(Twins.twinOf("java/util/WeakHashMap")).isNull();
        assertThat(Twins.realOf("java/util/HashMap")).isNull();
    }

    private void resolve(MethodHandles.Lookup lookup, AbstractInsnNode instruction) throws Throwable {
        if (instruction instanceof FieldInsnNode field) {
            Class<?> owner = load(lookup, field.owner);
            Class<?> type = methodType("()" + field.desc).returnType();
            if (field.getOpcode() == Opcodes.GETSTATIC || field.getOpcode() == Opcodes.PUTSTATIC) {
                lookup.findStaticGetter(owner, field.name, type);
            } else {
                Class<?> declarer = lookup.revealDirect(lookup.findGetter(owner, field.name, type))
                        .getDeclaringClass();
                assertThat(declarer.getClassLoader())
                        .as(field.owner + "." + field.name)
                        .isSameAs(loader);
            }
        } else if (instruction instanceof MethodInsnNode call) {
            resolveCall(lookup, call.getOpcode() == Opcodes.INVOKESTATIC, call.owner, call.name, call.desc);
        } else if (instruction instanceof TypeInsnNode type) {
            load(lookup, type.desc);
        } else if (instruction instanceof LdcInsnNode constant && constant.cst instanceof Type type) {
            load(lookup, type.getInternalName());
        } else if (instruction instanceof InvokeDynamicInsnNode dynamic) {
            for (Object argument : dynamic.bsmArgs) {
                if (argument instanceof Handle handle && handle.getTag() > Opcodes.H_PUTSTATIC) {
                    boolean isStatic = handle.getTag() == Opcodes.H_INVOKESTATIC;
                    resolveCall(lookup, isStatic, handle.getOwner(), handle.getName(), handle.getDesc());
                }
            }
        }
    }

    private void resolveCall(
            MethodHandles.Lookup lookup, boolean isStatic, String owner, String name, String descriptor)
            throws Throwable {
        Class<?> type = load(lookup, owner);
        if (name.equals("<init>") && type == lookup.lookupClass().getSuperclass()) {
            int modifiers = type.getDeclaredConstructor(methodType(descriptor).parameterArray())
                    .getModifiers();
            int allowed = Modifier.PUBLIC | Modifier.PROTECTED;
            assertThat(type.getClassLoader() == loader ? !Modifier.isPrivate(modifiers) : (modifiers & allowed) != 0)
                    .as(owner + descriptor)
                    .isTrue();
        } else if (name.equals("<init>")) {
            lookup.findConstructor(type, methodType(descriptor));
        } else if (isStatic) {
            lookup.findStatic(type, name, methodType(descriptor));
        } else {
            lookup.findVirtual(type, name, methodType(descriptor));
        }
    }

    private Class<?> load(MethodHandles.Lookup lookup, String name) throws Exception {
        return lookup.accessClass(Class.forName(name.replace('/', '.'), false, loader));
    }

    private MethodType methodType(String descriptor) {
        return MethodType.fromMethodDescriptorString(descriptor, loader);
    }
}
