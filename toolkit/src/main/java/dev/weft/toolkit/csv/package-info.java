/** Reads a model's input from CSV files, as people and spreadsheets write them. */
@NullMarked
package dev.weft.toolkit.csv;

import org.jspecify.annotations.NullMarked;
