/**
 * Benchmarks. Their real files are fetched and never kept in the repository. Start at {@link
 * org.puffling.tools.bench.BenchCommands}.
 */
@NullMarked
package org.puffling.tools.bench;

import org.jspecify.annotations.NullMarked;
