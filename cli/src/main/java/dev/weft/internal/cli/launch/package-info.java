/** What all commands need to start a model's JVM, and to read what it leaves. */
@NullMarked
package dev.weft.internal.cli.launch;

import org.jspecify.annotations.NullMarked;
