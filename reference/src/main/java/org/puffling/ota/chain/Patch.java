package org.puffling.ota.chain;

import org.puffling.io.Internal;

/**
 * The member {@code update} or {@code signature} of a .delta file.
 *
 * @param file the VCDIFF patch itself
 * @param applied what it gives
 */
@Internal
public record Patch(String name, Fingerprint file, Fingerprint applied) {}
