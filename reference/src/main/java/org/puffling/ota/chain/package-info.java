/**
 * OpenDelta's chains of updates as data, as {@code spec/ota-chain.md} defines them.
 *
 * <p>Begin with {@link org.puffling.ota.chain.Chain#follow}, and hand its result to {@link
 * org.puffling.ota.chain.Planner#plan}. Nothing here opens a file or a connection. The JSON of a
 * .delta file is read in {@code org.puffling.conformance.delta}, and a plan is carried out in
 * {@code org.puffling.tools.ota}.
 */
@Internal
@NullMarked
package org.puffling.ota.chain;

import org.jspecify.annotations.NullMarked;
import org.puffling.io.Internal;
