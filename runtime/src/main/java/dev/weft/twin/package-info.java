/** The package in which twins of the JDK's classes are defined at run time. Not for models. */
@NullMarked
package dev.weft.twin;

import org.jspecify.annotations.NullMarked;
