package dev.weft.internal.classes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** The declarations of one class. */
public final class ClassInfo {
    public final String name;
    public final Origin origin;
    public final int access;

    /** The superclass after weaving, which may be a twin. */
    public final @Nullable String superName;

    public final List<String> interfaces;

    /** Whether it is not the JDK's, and has no barriers because no agent runs. */
    public final boolean library;

    /** Its instance fields that hold arrays. */
    public final List<FieldNode> arrayFields = new ArrayList<>(0);

    /** Whether it declares a field that needs a tag: one that can change, or that holds an array. */
    final boolean hasState;

    /** Whether it is no record and declares any instance field. In a cluster that needs a tag too. */
    final boolean hasFields;

    /** Whether it has an instance method with code, which for an interface means being initialised with its classes. */
    final boolean hasConcreteMethod;

    /** Whether its static fields hold only numbers, strings, its own enum constants and the compiler's tables. */
    final boolean hasPlainStatics;

    /** Whether its initialiser is inert, once a thread has found out. */
    volatile @Nullable Boolean inert;

    /** Access flags by name and descriptor. */
    private final Map<String, Integer> members = new HashMap<>();

    ClassInfo(ClassNode node, Origin origin, @Nullable String superName, boolean library) {
        this.library = library;
        this.name = node.name;
        this.origin = origin;
        this.access = node.access;
        this.superName = superName;
        this.interfaces = List.copyOf(node.interfaces);
        boolean state = false;
        boolean fields = false;
        boolean plain = true;
        for (FieldNode field : node.fields) {
            members.put(field.name + ":" + field.desc, field.access);
            state |= (field.access & Opcodes.ACC_STATIC) == 0 && isGuarded(field.access, field.desc);
            fields |= (field.access & Opcodes.ACC_STATIC) == 0;
            if ((field.access & Opcodes.ACC_STATIC) == 0 && field.desc.charAt(0) == '[') {
                arrayFields.add(field);
            }
            plain &= (field.access & Opcodes.ACC_STATIC) == 0
                    || (field.access & Opcodes.ACC_ENUM) != 0
                    || field.desc.length() == 1
                    || field.desc.equals("Ljava/lang/String;")
                    || isCompilersTable(field.name);
        }
        boolean concrete = false;
        for (MethodNode method : node.methods) {
            members.put(method.name + method.desc, method.access);
            concrete |= (method.access & (Opcodes.ACC_STATIC | Opcodes.ACC_ABSTRACT)) == 0;
        }
        hasState = state && !isRecord();
        hasFields = fields && !isRecord();
        hasConcreteMethod = concrete;
        hasPlainStatics = plain;
    }

    /** Whether reading an instance field needs a barrier. An array is guarded by the object that holds it. */
    public static boolean isGuarded(int access, String descriptor) {
        return (access & Opcodes.ACC_FINAL) == 0 || descriptor.charAt(0) == '[';
    }

    /** Whether a static field holds an enum's constants or the table of a switch over them, which never change. */
    public static boolean isCompilersTable(String field) {
        return field.equals("$VALUES") || field.startsWith("$SwitchMap$");
    }

    public boolean is(int flag) {
        return (access & flag) != 0;
    }

    public boolean isRecord() {
        return "java/lang/Record".equals(superName);
    }

    public boolean hasInitialiser() {
        return members.containsKey("<clinit>()V");
    }

    /** Returns the names of the methods, each followed by its descriptor, in order. */
    public List<String> methods() {
        List<String> methods = new ArrayList<>();
        for (String member : members.keySet()) {
            if (member.indexOf('(') > 0) {
                methods.add(member);
            }
        }
        Collections.sort(methods);
        return methods;
    }

    @Nullable
    Declaration declared(String key) {
        Integer flags = members.get(key);
        return flags == null ? null : new Declaration(this, flags);
    }
}
