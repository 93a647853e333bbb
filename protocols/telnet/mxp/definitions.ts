import { nameArguments, parseArguments, type Argument, type Tag } from './syntax.js';

/** An element that the server has made out of others. */
export interface CustomElement {
  readonly body: string;
  /** Its attributes in order, with their defaults. */
  readonly attributes: ReadonlyMap<string, string>;
  /** Players may use it. */
  readonly isOpen: boolean;
  /** It has no closing tag. */
  readonly isEmpty: boolean;
}

const MAX_DEFINITIONS = 1024;
const MAX_DEFINITION_LENGTH = 4096;

const ENTITIES: ReadonlyMap<string, string> = new Map(
  Object.entries({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'", nbsp: '\xa0' }),
);

/** HTML's names for U+00A1 to U+00FF, in order. */
const LATIN_1_NAMES = `iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr
  deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest
  Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc
  Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN
  szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute
  icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml
  yacute thorn yuml`.split(/\s+/);

/** The elements and entities that a server has defined, and the standard entities. */
export class Definitions {
  private readonly elements = new Map<string, CustomElement>();
  private readonly entities = new Map<string, string>();

  element(name: string): CustomElement | undefined {
    return this.elements.get(name);
  }

  entity(name: string): string | undefined {
    return standardEntity(name) ?? this.entities.get(name);
  }

  /** Takes in an `<!ELEMENT>`, `<!ATTLIST>` or `<!ENTITY>`. */
  define({ name, args }: Tag): void {
    const [subject, ...rest] = args;
    const length = args.reduce((sum, { value }) => sum + value.length, 0);
    if (!subject || length > MAX_DEFINITION_LENGTH) return;
    // The names of entities, unlike those of elements, differ by case.
    const element = subject.value.toLowerCase();
    if (name === '!element' || name === '!el') this.defineElement(element, rest);
    if (name === '!attlist' || name === '!at') this.defineAttributes(element, rest);
    if (name === '!entity' || name === '!en') this.defineEntity(subject.value, rest);
  }

  private defineElement(name: string, args: readonly Argument[]): void {
    const given = nameArguments(args, ['body', 'att'], ['open', 'empty', 'delete']);
    const element = {
      body: given.get('body') ?? '',
      attributes: attributeList(given.get('att')),
      isOpen: given.has('open'),
      isEmpty: given.has('empty'),
    };
    store(this.elements, name, given.has('delete') ? undefined : element);
  }

  private defineAttributes(name: string, [list]: readonly Argument[]): void {
    const element = this.elements.get(name);
    if (element) store(this.elements, name, { ...element, attributes: attributeList(list?.value) });
  }

  private defineEntity(name: string, args: readonly Argument[]): void {
    const given = nameArguments(args, ['value'], ['private', 'publish', 'delete']);
    store(this.entities, name, given.has('delete') ? undefined : (given.get('value') ?? ''));
  }
}

function store<Value>(table: Map<string, Value>, name: string, value: Value | undefined): void {
  table.delete(name);
  if (value === undefined || table.size >= MAX_DEFINITIONS) return;
  // The copies let go of the line from which the strings were sliced.
  table.set(structuredClone(name), structuredClone(value));
}

/** Reads a list such as `color=red background`. */
function attributeList(source = ''): Map<string, string> {
  return new Map(
    parseArguments(source).map(({ name, value }) =>
      name ? [name, value] : [value.toLowerCase(), ''],
    ),
  );
}

function standardEntity(name: string): string | undefined {
  if (name.startsWith('#')) return characterOf(Number(`0${name.slice(1)}`));
  const index = LATIN_1_NAMES.indexOf(name);
  return index < 0 ? ENTITIES.get(name) : String.fromCharCode(0xa1 + index);
}

/** Controls are ignored, as they could make a line end or an escape sequence. */
function characterOf(code: number): string | undefined {
  if (!(code <= 0x10ffff)) return undefined;
  return String.fromCodePoint(code).replace(/[\p{Cc}\p{Cs}]/u, '');
}
