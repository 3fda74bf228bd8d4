package org.puffling.vcdiff;

import org.puffling.io.ByteSource;

/**
 * One of a window's three sections, as it is stored.
 *
 * @param name "data", "instructions" or "addresses"
 */
record Section(String name, ByteSource stored, boolean compressed) {}
