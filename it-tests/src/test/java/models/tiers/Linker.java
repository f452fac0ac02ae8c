package models.tiers;

import java.io.IOException;
import java.util.Collections;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

/** Links, and so verifies, every class of the jars that are given, and prints those that fail. */
public final class Linker {
    private Linker() {}

    public static void main(String[] jars) throws IOException {
        for (String jar : jars) {
            int linked = 0;
            try (var file = new JarFile(jar)) {
                for (JarEntry entry : Collections.list(file.entries())) {
                    String name = entry.getName();
                    if (name.endsWith(".class") && !name.contains("-")) {
                        linked += link(name.substring(0, name.length() - ".class".length())
                                .replace('/', '.'));
                    }
                }
            }
            System.out.println("linked " + linked);
        }
        // A run's notes name any class that could not be woven.
        var rig = new Rig();
        rig.add("run", n -> n);
        rig.run(10);
    }

    private static int link(String name) {
        try {
            // HotSpot links a class before it lists its members.
            Class.forName(name, false, Linker.class.getClassLoader()).getDeclaredConstructors();
            return 1;
        } catch (ClassNotFoundException | LinkageError failure) {
            System.out.println("failed " + name + ": " + failure);
            return 0;
        }
    }
}
