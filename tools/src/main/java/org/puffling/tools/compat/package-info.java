/**
 * The command lines of the original programs. Begin with {@link
 * org.puffling.tools.compat.CompatCommands}.
 */
@NullMarked
package org.puffling.tools.compat;

import org.jspecify.annotations.NullMarked;
