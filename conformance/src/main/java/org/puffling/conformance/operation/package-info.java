/**
 * The operations: the commands that a case can name. Each is written once, for both the command
 * line and the runner. Begin with {@link org.puffling.conformance.operation.Operations}.
 */
@Internal
@NullMarked
package org.puffling.conformance.operation;

import org.jspecify.annotations.NullMarked;
import org.puffling.io.Internal;
