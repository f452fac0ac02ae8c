package dev.weft.internal.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.apache.maven.plugin.MojoFailureException;
import org.junit.jupiter.api.Test;

class LibrariesTest {
    @Test
    void matchesWholeNamesAndStars() throws MojoFailureException {
        var libraries = new Libraries(Arrays.asList(" a.b:c ", null, "org.*:*-core", "x:y"));

        assertThat(List.of("a.b:c", "aXb:c", "a.b:cd", "org.lib:lib-core", "dev.weft:weft-toolkit"))
                .filteredOn(libraries::includes)
                .containsExactly("a.b:c", "org.lib:lib-core", "dev.weft:weft-toolkit");
        assertThat(libraries.unused()).containsExactly("x:y");
    }

    @Test
    void refusesAVersion() {
        assertThatThrownBy(() -> new Libraries(List.of("a:b:1.0")))
                .hasMessage("bad library 'a:b:1.0': expected groupId:artifactId");
    }
}
