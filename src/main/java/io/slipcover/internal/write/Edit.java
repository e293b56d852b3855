package io.slipcover.internal.write;

/** Text that takes the place of a range, perhaps empty, of what has been written. */
record Edit(int from, int to, String text) {}
