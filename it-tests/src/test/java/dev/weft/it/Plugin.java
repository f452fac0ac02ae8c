package dev.weft.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Compiles a part for {@code models.neighbours.Host} into a folder that is on no class path yet. */
final class Plugin {
    static final String PART = "plugin.Part";

    private static final String SOURCE = """
            package plugin;

            import java.util.ArrayList;
            import java.util.List;

            public class Part implements java.util.function.LongUnaryOperator {
                private final List<Long> recent = new ArrayList<>();
                private final Tally tally = new Tally();
                private Object rare;

                public long applyAsLong(long token) {
                    recent.add(token);
                    if (recent.size() > 3) {
                        recent.remove(0);
                    }
                    tally.sum = tally.sum * 31 + recent.get(0) + Table.STEPS[(int) (token & 3)];
                    if (++tally.calls > 100 && tally.calls %% 16 == 0) {
                        rare = rare == null ? new Rare() : rare;
                        tally.sum += ((Rare) rare).work();
                    } else if (tally.calls > 100 && tally.calls %% 32 == 8) {
                        tally.sum += Rare.count();
                    }
                    return tally.sum;
                }
            }

            class Table {
                static final int[] STEPS = {3, 5, 7, 11};
            }

            class Base {
                long sum;
            }

            class Tally extends Base {
                int calls;
            }

            class Rare {
                static int uses;
                int[] cells = new int[4];

                static int count() {
                    return ++uses;
                }

                int work() {
                    %s
                    return cells[1];
                }
            }
            """;

    private Plugin() {}

    /** Returns the folder of classes. The method {@code Rare.work} takes 12 bytes for each of its statements. */
    static Path compile(Path folder, int statements) throws IOException {
        Path classes = folder.resolve("classes");
        Jars.tool("javac", "--release", 17, "-d", classes, write(folder, statements));
        return classes;
    }

    /** Returns the source file. */
    static Path write(Path folder, int statements) throws IOException {
        Path source = Files.createDirectories(folder.resolve("plugin")).resolve("Part.java");
        return Files.writeString(source, SOURCE.formatted("cells[1] += 100;\n".repeat(statements)));
    }
}
