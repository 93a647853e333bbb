import { PrefixFilter } from './prefix-filter.js';

interface Node<Item> {
  /** The text on the way from its parent. */
  label: string;
  /** By the first code unit of their labels. */
  children: Map<number, Node<Item>> | undefined;
  /** The items whose literal ends here. */
  items: Item[] | undefined;
  /** The last search that reached it, so that a literal is reported once a text. */
  search: number;
}

/**
 * A radix tree that finds which literals a text holds, at a cost that follows the text's length and
 * not their number. Unlike Aho-Corasick it has no failure links, so a change touches only one path.
 */
export class LiteralTree<Item> {
  private readonly root = nodeOf<Item>('');
  /** Made for the first literal, since most worlds have none of their own. */
  private filter: PrefixFilter | undefined;
  private searches = 0;

  add(literal: string, item: Item): void {
    let node = this.root;
    for (let at = 0; at < literal.length; at += node.label.length) {
      node = childToward(node, literal, at);
    }
    if (node.items) return void node.items.push(item);
    node.items = [item];
    (this.filter ??= new PrefixFilter()).count(literal, 1);
  }

  remove(literal: string, item: Item): void {
    const path = this.pathTo(literal);
    let node = path?.pop();
    const index = node?.items?.lastIndexOf(item) ?? -1;
    if (index !== -1) node?.items?.splice(index, 1);
    if (node?.items?.length !== 0) return;
    node.items = undefined;
    this.filter?.count(literal, -1);
    for (let parent = path?.pop(); node && parent; node = parent, parent = path?.pop()) {
      prune(parent, node);
    }
  }

  /** How many items are filed under this very literal. */
  count(literal: string): number {
    return this.pathTo(literal)?.at(-1)?.items?.length ?? 0;
  }

  /** Calls back with the items of each literal that the text holds. */
  search(text: string, found: (items: readonly Item[]) => void): void {
    const { filter } = this;
    if (!filter) return;
    this.searches++;
    for (let at = filter.nextStart(text, 0); at !== -1; at = filter.nextStart(text, at + 1)) {
      this.walk(text, at, found);
    }
  }

  private walk(text: string, start: number, found: (items: readonly Item[]) => void): void {
    let at = start;
    let node = this.root.children?.get(text.charCodeAt(at));
    while (node !== undefined && continuesWith(text, at, node.label)) {
      if (node.items !== undefined && node.search !== this.searches) {
        node.search = this.searches;
        found(node.items);
      }
      at += node.label.length;
      node = at < text.length ? node.children?.get(text.charCodeAt(at)) : undefined;
    }
  }

  private pathTo(literal: string): Node<Item>[] | undefined {
    let node: Node<Item> | undefined = this.root;
    const path = [node];
    for (let at = 0; at < literal.length; at += node.label.length) {
      node = node.children?.get(literal.charCodeAt(at));
      if (!node || !continuesWith(literal, at, node.label)) return undefined;
      path.push(node);
    }
    return path;
  }
}

function nodeOf<Item>(label: string): Node<Item> {
  return { label, children: undefined, items: undefined, search: 0 };
}

/** The first code unit is known to be the same, since the node was found by it. */
function continuesWith(text: string, at: number, label: string): boolean {
  if (at + label.length > text.length) return false;
  for (let index = 1; index < label.length; index++) {
    if (text.charCodeAt(at + index) !== label.charCodeAt(index)) return false;
  }
  return true;
}

/** The next node on a literal's path, made or split off if need be. */
function childToward<Item>(parent: Node<Item>, literal: string, at: number): Node<Item> {
  const child = parent.children?.get(literal.charCodeAt(at));
  if (!child) return adopt(parent, nodeOf(literal.slice(at)));
  let shared = 1;
  while (shared < child.label.length && child.label[shared] === literal[at + shared]) shared++;
  if (shared === child.label.length) return child;
  const fork = adopt(parent, nodeOf<Item>(child.label.slice(0, shared)));
  child.label = child.label.slice(shared);
  adopt(fork, child);
  return fork;
}

function adopt<Item>(parent: Node<Item>, child: Node<Item>): Node<Item> {
  (parent.children ??= new Map()).set(child.label.charCodeAt(0), child);
  return child;
}

/** Drops a node that leads nowhere, and joins one that no longer forks to its child. */
function prune<Item>(parent: Node<Item>, node: Node<Item>): void {
  if (node.items || (node.children?.size ?? 0) > 1) return;
  const [only] = node.children?.values() ?? [];
  parent.children?.delete(node.label.charCodeAt(0));
  if (!only) return;
  only.label = node.label + only.label;
  adopt(parent, only);
}
