package dev.weft.internal.agent.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheFolderTest {
    @TempDir
    Path root;

    @Test
    void whatItMakesIsPrivate() throws IOException {
        Path path = root.resolve("caches/weft");
        CacheFolder.open(path, 100).write("a", new byte[] {7});

        assertThat(CacheFolder.open(path, 100).read("a")).containsExactly(7);
        assertThat(path.toFile().list()).containsExactly("a.weft-classes");
        assertThat(Files.getPosixFilePermissions(path)).isEqualTo(PosixFilePermissions.fromString("rwx------"));
        assertThat(Files.getPosixFilePermissions(path.resolve("a.weft-classes")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void whatOthersCanWriteIsRefused() throws IOException {
        var folder = CacheFolder.open(root, 100);
        folder.write("a", new byte[1]);
        Files.setPosixFilePermissions(root.resolve("a.weft-classes"), PosixFilePermissions.fromString("rw----rw-"));
        assertThat(folder.read("a")).isNull();

        Files.setPosixFilePermissions(root, PosixFilePermissions.fromString("rwxrwx---"));
        assertThat(CacheFolder.open(root, 100)).isNull();
    }

    @Test
    void aFolderThatCannotBeMadeIsNoCache() throws IOException {
        assertThat(CacheFolder.open(Files.createFile(root.resolve("file")).resolve("weft"), 100))
                .isNull();
    }

    @Test
    void theLongestUnusedOfItsOwnFilesGoFirst() throws IOException {
        var folder = CacheFolder.open(root, 100);
        Files.setLastModifiedTime(Files.write(root.resolve("notes.txt"), new byte[200]), FileTime.fromMillis(0));
        folder.write("a", new byte[40]);
        folder.write("b", new byte[40]);
        Files.setLastModifiedTime(root.resolve("a.weft-classes"), FileTime.fromMillis(1000));
        Files.setLastModifiedTime(root.resolve("b.weft-classes"), FileTime.fromMillis(2000));
        folder.read("a");

        folder.write("c", new byte[40]);
        folder.write("huge", new byte[101]);

        assertThat(root.toFile().list()).containsExactlyInAnyOrder("notes.txt", "a.weft-classes", "c.weft-classes");
    }
}
