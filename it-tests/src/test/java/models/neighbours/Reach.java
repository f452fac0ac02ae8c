package models.neighbours;

import java.util.ArrayList;
import java.util.TreeSet;

/** Runs, and then prints what of the JDK is open to it. */
public final class Reach {
    private Reach() {}

    public static void main(String[] args) throws Exception {
        Host.run(new Shelves(), new Shelves(), new Shelves(), new Shelves());
        Module own = Reach.class.getModule();
        var granted = new TreeSet<String>();
        for (Module module : ModuleLayer.boot().modules()) {
            for (String name : module.getPackages()) {
                if (module.isOpen(name, own) != module.isOpen(name)
                        || module.isExported(name, own) != module.isExported(name)) {
                    granted.add(name);
                }
            }
        }
        System.out.println("granted: " + granted);
        System.out.println(
                "list: " + ArrayList.class.getDeclaredField("elementData").trySetAccessible());
        System.out.println("internal: " + Object.class.getModule().isExported("jdk.internal.misc", own));
    }
}
