/**
 * The zip of an update: its normal form and its whole-file signature, as {@code spec/ota.md}
 * defines them.
 *
 * <p>Begin with {@link org.puffling.ota.ZipAdjust}. {@code Directory} finds the entries, {@code
 * Entry} reads their headers, {@code EntryData} checks their content and {@code ZipWriter} stores
 * them again. {@code SignedZip} and {@code SignatureBlock} know where a signature stands. The rules
 * that need a key are in {@code org.puffling.conformance.signature}.
 */
@NullMarked
package org.puffling.ota;

import org.jspecify.annotations.NullMarked;
