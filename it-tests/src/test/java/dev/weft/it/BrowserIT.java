package dev.weft.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.Gson;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import models.report.Town;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;

/** Opens a report in headless Chromium. */
class BrowserIT {
    private static final String SOURCE = "</script><img id=planted src=x onerror=\"alert(1)\"><!--{}&amp";
    private static final String FIELD = "<b id=planted>";

    /** Runs after the page's own script, and leaves what it sees in the document. */
    private static final String INSPECTOR = """
            <script>
            addEventListener("load", () => setTimeout(() => {
              const coloured = {};
              for (const canvas of document.querySelectorAll("canvas")) {
                const rgba = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
                let count = 0;
                for (let i = 0; i < rgba.length; i += 4) {
                  // The grid and the labels are grey.
                  if (rgba[i + 3] > 128 && Math.abs(rgba[i] - rgba[i + 2]) > 60) count++;
                }
                coloured[canvas.closest("figure").querySelector("figcaption").textContent] = count;
              }
              document.body.dataset.seen = btoa(JSON.stringify({
                coloured,
                requests: performance.getEntriesByType("resource").length,
                planted: document.querySelectorAll("#planted").length,
                names: [...document.querySelectorAll("code")].map(code => code.textContent),
              }));
              console.log("inspected");
            }, 100));
            </script>
            """;

    record Seen(Map<String, Integer> coloured, int requests, int planted, List<String> names) {}

    @TempDir
    Path folder;

    @Test
    void theChartsDrawAndTheModelsNamesStayText() throws IOException {
        Optional<Path> browser = findBrowser();
        assumeTrue(browser.isPresent(), "no chromium on the PATH: install it to test the report's charts");
        Path page = folder.resolve("run.html");
        Fork.of(Town.class, "mixes", "32", "400")
                .classPathFirst(hostileClasses())
                .parallel(2)
                .option("report", page)
                .run()
                .assertSuccess();
        String markup = Files.readString(page);
        assertThat(markup).contains("Permission is hereby granted", "default-src 'none'");
        Files.writeString(page, markup.replace("</body>", INSPECTOR + "</body>"));

        Outcome shown = open(browser.orElseThrow(), page);
        // Chromium logs errors and refused requests as it logs the inspector's line.
        assertThat(shown.stderr().lines().filter(line -> line.contains(":CONSOLE")))
                .singleElement()
                .asString()
                .contains("\"inspected\"");
        Matcher encoded = Pattern.compile("data-seen=\"([^\"]+)\"").matcher(shown.stdout());
        assertThat(encoded.find()).isTrue();
        Seen seen = new Gson().fromJson(decode(encoded.group(1)), Seen.class);
        assertThat(seen.coloured())
                .containsKeys(
                        "Simulated time (GVT)",
                        "Events a second",
                        "Load per worker",
                        "Memory",
                        "Saving modes, as a share of events",
                        "Checkpoint interval, in events")
                .allSatisfy((chart, pixels) -> assertThat(pixels).as(chart).isPositive());
        assertThat(seen.coloured().get("Simulated time (GVT)")).isGreaterThan(300);
        assertThat(seen.requests()).isZero();
        assertThat(seen.planted()).isZero();
        assertThat(seen.names()).contains("models.report.Town." + FIELD).anyMatch(name -> name.contains(SOURCE));
    }

    private static String decode(String base64) {
        return new String(Base64.getDecoder().decode(base64), StandardCharsets.ISO_8859_1);
    }

    private static Optional<Path> findBrowser() {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .flatMap(entry -> Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(entry, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }

    private Outcome open(Path browser, Path page) {
        List<String> command = new ArrayList<>(List.of(
                browser.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--enable-logging=stderr",
                "--window-size=1100,900",
                "--virtual-time-budget=5000",
                "--dump-dom"));
        if (System.getProperty("user.name").equals("root")) {
            // Chromium refuses to start as root with its sandbox.
            command.add("--no-sandbox");
        }
        command.add(page.toUri().toString());
        try (Child child = new Child(new ProcessBuilder(command), Child.DEFAULT_DEADLINE)) {
            Outcome outcome = child.await();
            assertThat(outcome.exitCode()).as("the exit code of %s", outcome).isZero();
            return outcome;
        }
    }

    /** Gives the model a source file and a field with names that Java forbids and the JVM allows. */
    private Path hostileClasses() throws IOException {
        Path classes = folder.resolve("classes");
        Files.createDirectories(classes.resolve("models/report"));
        for (String name : List.of("models/report/Town.class", "models/report/Town$Shop.class")) {
            ClassNode node = new ClassNode();
            new ClassReader(Files.readAllBytes(Jars.of(Town.class).resolve(name))).accept(node, 0);
            node.sourceFile = SOURCE;
            node.fields.forEach(field -> field.name = field.name.replace("nextOrder", FIELD));
            node.methods.forEach(method -> method.instructions.forEach(instruction -> {
                if (instruction instanceof FieldInsnNode field) {
                    field.name = field.name.replace("nextOrder", FIELD);
                }
            }));
            ClassWriter writer = new ClassWriter(0);
            node.accept(writer);
            Files.write(classes.resolve(name), writer.toByteArray());
        }
        return classes;
    }
}
