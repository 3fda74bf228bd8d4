/**
 * From the words of a command line to an exit code and a message. Begin with {@link
 * org.puffling.conformance.command.Commands}.
 */
@NullMarked
package org.puffling.conformance.command;

import org.jspecify.annotations.NullMarked;
