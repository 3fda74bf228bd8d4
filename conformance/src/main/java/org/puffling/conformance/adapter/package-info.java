/**
 * Runs another implementation as a program, by the protocols of {@code
 * conformance/adapters/README.md}. Begin with {@link
 * org.puffling.conformance.adapter.AdapterOptions}.
 */
@Internal
@NullMarked
package org.puffling.conformance.adapter;

import org.jspecify.annotations.NullMarked;
import org.puffling.io.Internal;
