/**
 * The zip of an update: its normal form and its whole-file signature, as in {@code spec/ota.md}.
 *
 * <p>Begin with {@link org.puffling.ota.ZipAdjust}. {@code Directory} finds the entries, {@code
 * Entry} reads their headers, {@code EntryData} checks their content and {@code ZipWriter} stores
 * them again. {@link org.puffling.ota.SignedZip} knows where a signature stands, but no keys.
 */
@NullMarked
package org.puffling.ota;

import org.jspecify.annotations.NullMarked;
