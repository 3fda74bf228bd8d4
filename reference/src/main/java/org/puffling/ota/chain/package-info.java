/**
 * OpenDelta's chains of updates as data, as spec/ota-chain.md defines them. Begin with {@link
 * org.puffling.ota.chain.Chain#follow}, and hand its result to {@link
 * org.puffling.ota.chain.Planner#plan}. Nothing here opens a file or a connection.
 */
@Internal
@NullMarked
package org.puffling.ota.chain;

import org.jspecify.annotations.NullMarked;
import org.puffling.io.Internal;
