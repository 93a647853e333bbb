import type { AnsiDecoder, StyledText } from 'mudlark/plugin-sdk';
import { Canvas, type OpenElement } from './canvas.js';
import type { CustomElement, Definitions } from './definitions.js';
import { ELEMENTS, type Effect } from './elements.js';
import { ENTITY, nameArguments, parseTag, TAG, type Attributes, type Tag } from './syntax.js';

/** Open lines may hold players' text, and allow only styles. Locked lines hold no markup at all. */
type Mode = 'open' | 'secure' | 'locked';

/** What carries over from line to line. */
export interface MxpState {
  readonly defaultMode: Mode;
  readonly open: readonly OpenElement[];
  /** Characters of expansion that the text so far has not paid for. */
  readonly expanded: number;
}

export interface ParsedLine {
  /** More than one where there is a `<BR>`, and none if it held only definitions and queries. */
  readonly lines: StyledText[];
  readonly queries: readonly Tag[];
  readonly state: MxpState;
}

// `ESC [ n z` sets the mode: 0 to 2 for the line, and 5 to 7 until further notice.
const MODES: readonly Mode[] = ['open', 'secure', 'locked'];
const RESET = 3;
const SECURE_FOR_ONE_TAG = 4;
const FIRST_LASTING_MODE = 5;

const TOKEN = new RegExp(`\\x1b\\[(\\d{0,3})z|${TAG.source}|${ENTITY.source}`, 'gi');

// Definitions may refer to one another, so that a short line could grow without end.
const MAX_EXPANSION_LENGTH = 64 * 1024;
const MAX_EXPANSION_DEPTH = 8;
/** What each character received pays off, so that many short lines cannot do what one cannot. */
const EXPANSION_PER_CHARACTER = 32;

/** Reads the MXP of one line. Whatever is not markup that its mode allows stays text. */
export class LineParser {
  private readonly canvas: Canvas;
  private readonly queries: Tag[] = [];
  private defaultMode: Mode;
  private mode: Mode;
  /** The position at which one tag is secure, whatever the mode. */
  private secureAt = -1;
  private expanded: number;
  private hasInstructions = false;

  constructor(
    state: MxpState,
    private readonly definitions: Definitions,
    private readonly ansi: AnsiDecoder,
    /** The line has not ended: it defines nothing yet, and may stop in the middle of a tag. */
    private readonly isPreview: boolean,
  ) {
    this.canvas = new Canvas(state.open);
    this.mode = this.defaultMode = state.defaultMode;
    this.expanded = state.expanded;
  }

  parse(source: string): ParsedLine {
    this.expanded = Math.max(0, this.expanded - source.length * EXPANSION_PER_CHARACTER);
    let covered = 0;
    for (const { 0: token, 1: modeCode, index } of source.matchAll(TOKEN)) {
      this.write(source.slice(covered, index));
      covered = index + token.length;
      const isGranted = index === this.secureAt && token.startsWith('<');
      if (modeCode === undefined) this.readMarkup(token, isGranted ? 'secure' : this.mode);
      else this.setMode(Number(modeCode), covered);
    }
    const rest = source.slice(covered);
    const mayBeCutTag = this.isPreview && (this.mode === 'secure' || covered === this.secureAt);
    this.write(mayBeCutTag ? rest.replace(/<[a-z/!].*/is, '') : rest);

    const lines = this.canvas.finish();
    const isSilent = this.hasInstructions && lines.every(({ text }) => text.trim() === '');
    const expanded = Math.min(this.expanded, MAX_EXPANSION_LENGTH);
    const state = { defaultMode: this.defaultMode, open: this.canvas.open, expanded };
    return { lines: isSilent ? [] : lines, queries: this.queries, state };
  }

  private write(text: string): void {
    if (text) this.canvas.add(this.ansi.write(text));
  }

  private setMode(code: number, position: number): void {
    if (code === SECURE_FOR_ONE_TAG) {
      this.secureAt = position;
    } else if (code === RESET) {
      this.mode = this.defaultMode = 'open';
      this.canvas.keepOnly(() => false);
      this.write('\x1b[0m');
    } else {
      const lasting = MODES[code - FIRST_LASTING_MODE];
      this.defaultMode = lasting ?? this.defaultMode;
      this.mode = lasting ?? MODES[code] ?? this.mode;
      if (this.mode !== 'open') this.canvas.keepOnly(({ isSecure }) => isSecure);
    }
  }

  private readMarkup(token: string, mode: Mode): void {
    if (mode === 'locked') this.write(token);
    else if (token[0] === '&') this.write(this.expandEntities(token));
    else if (mode === 'secure') this.readSecureTag(parseTag(token));
    else if (!this.readElement(parseTag(token), false)) this.write(token);
  }

  /** Tags that mean nothing to a terminal, such as images and sounds, are dropped. */
  private readSecureTag(tag: Tag): void {
    if (tag.name === 'br') {
      this.canvas.breakLine();
    } else if (tag.name === 'sbr') {
      this.write(' ');
    } else if (tag.name === 'version' || tag.name === 'support') {
      this.hasInstructions = true;
      this.queries.push(tag);
    } else if (tag.name.startsWith('!')) {
      this.hasInstructions = true;
      // A copy, as slices would keep the whole line in memory.
      if (!this.isPreview) this.definitions.define(structuredClone(tag));
    } else {
      this.readElement(tag, true);
    }
  }

  /** Returns whether the tag is one that the mode allows. */
  private readElement(tag: Tag, isSecure: boolean): boolean {
    const custom = this.definitions.element(tag.name);
    const element = ELEMENTS.get(tag.name) ?? custom;
    if (!element || !(isSecure || element.isOpen)) return false;
    if (tag.closing) return this.canvas.end(tag.name, isSecure);
    const effect = this.effectOf(tag, isSecure, new Map(), 0);
    if (!custom?.isEmpty) this.canvas.begin({ name: tag.name, isSecure, effect });
    return true;
  }

  /** `scope` holds the attributes of the custom element in whose body the tag stands. */
  private effectOf(tag: Tag, isSecure: boolean, scope: Attributes, depth: number): Effect {
    const args = tag.args.map((arg) => ({ ...arg, value: this.expandEntities(arg.value, scope) }));
    const element = ELEMENTS.get(tag.name);
    if (element) {
      if (!isSecure && !element.isOpen) return {};
      return element.effect(nameArguments(args, element.attributes ?? [], element.keywords));
    }
    const custom = this.definitions.element(tag.name);
    if (!custom || depth >= MAX_EXPANSION_DEPTH) return {};
    if (!this.mayExpand(custom.body.length + custom.attributes.size + 1)) return {};
    return this.customEffectOf(
      custom,
      nameArguments(args, [...custom.attributes.keys()]),
      isSecure,
      depth,
    );
  }

  private customEffectOf(
    custom: CustomElement,
    given: Attributes,
    isSecure: boolean,
    depth: number,
  ): Effect {
    const scope = new Map([...custom.attributes, ...given]);
    let effect: Effect = {};
    for (const [source] of custom.body.matchAll(TAG)) {
      const tag = parseTag(source);
      const { style, link } = tag.closing ? {} : this.effectOf(tag, isSecure, scope, depth + 1);
      effect = { style: { ...effect.style, ...style }, link: link ?? effect.link };
    }
    return effect;
  }

  /** An entity's value is text, and is never read as markup. */
  private expandEntities(source: string, scope?: Attributes): string {
    return source.replace(ENTITY, (reference) => {
      const name = reference.slice(1, -1);
      const value = scope?.get(name.toLowerCase()) ?? this.definitions.entity(name);
      if (value === undefined) return reference;
      return value.length <= reference.length || this.mayExpand(value.length) ? value : reference;
    });
  }

  private mayExpand(length: number): boolean {
    this.expanded += length;
    return this.expanded <= MAX_EXPANSION_LENGTH;
  }
}
