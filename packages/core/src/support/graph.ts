/**
 * Each node after all that `next` leads to from it, depth first, skipping those in `visited`.
 * It keeps its own stack, so a chain of any length is fine.
 */
export function* postOrder<Node>(
  start: Node,
  next: (node: Node) => Iterable<Node>,
  visited: Set<Node>,
): Generator<Node> {
  if (visited.has(start)) return;
  visited.add(start);
  const stack = [{ node: start, successors: next(start)[Symbol.iterator]() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const { done, value } = top.successors.next();
    if (done) {
      stack.pop();
      yield top.node;
    } else if (!visited.has(value)) {
      visited.add(value);
      stack.push({ node: value, successors: next(value)[Symbol.iterator]() });
    }
  }
}
