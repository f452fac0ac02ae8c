package dev.weft.internal.code;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.Type;

class HookTest {
    private static Set<String> methodsOf(String owner) throws ClassNotFoundException {
        var methods = new HashSet<String>();
        for (Method method : Class.forName(owner.replace('/', '.')).getMethods()) {
            if (Modifier.isStatic(method.getModifiers())) {
                methods.add(owner + "." + method.getName() + Type.getMethodDescriptor(method));
            }
        }
        return methods;
    }

    @Test
    void everyHookIsAPublicStaticMethodOfTheRuntime() throws ClassNotFoundException {
        for (Hook hook : Hook.values()) {
            assertThat(methodsOf(hook.owner)).contains(hook.owner + "." + hook.method + hook.descriptor);
        }
    }
}
