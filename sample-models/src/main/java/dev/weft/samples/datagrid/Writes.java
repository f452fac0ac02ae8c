package dev.weft.samples.datagrid;

/** The keys that a transaction writes, and their new values. */
interface Writes {
    int size();

    int key(int index);

    int value(int index);
}
