/** Which places are next to which, and the shortest ways between them. */
@NullMarked
package dev.weft.toolkit.topology;

import org.jspecify.annotations.NullMarked;
