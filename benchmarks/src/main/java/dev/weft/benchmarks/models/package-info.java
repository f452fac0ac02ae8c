/** The models that are measured. Each takes its arguments by position. */
@NullMarked
package dev.weft.benchmarks.models;

import org.jspecify.annotations.NullMarked;
