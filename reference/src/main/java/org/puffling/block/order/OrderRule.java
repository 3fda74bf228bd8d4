package org.puffling.block.order;

import org.puffling.io.Rule;

/** The rules of {@code spec/block-order.md} under which a problem is refused. */
enum OrderRule implements Rule {
  ORDER_PROBLEM,
  ORDER_TARGETS
}
