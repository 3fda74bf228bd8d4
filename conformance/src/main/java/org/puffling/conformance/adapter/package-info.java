/**
 * Runs another implementation as a program, by the protocols of {@code
 * conformance/adapters/README.md}. Begin with {@link
 * org.puffling.conformance.adapter.AdapterOptions}.
 */
@NullMarked
package org.puffling.conformance.adapter;

import org.jspecify.annotations.NullMarked;
