export interface FieldOf<Type extends string, Value> {
  readonly type: Type;
  readonly label: string;
  readonly default: Value;
  readonly help?: string;
  /** Fields with the same section are shown together, under it as a heading. */
  readonly section?: string;
  /** An empty value is refused. */
  readonly required?: boolean;
  /** Returns what is wrong with a value, or nothing to accept it. */
  validate?(value: Value): string | undefined;
}

export type BoolField = FieldOf<'bool', boolean>;

export interface IntField extends FieldOf<'int', number> {
  readonly min?: number;
  readonly max?: number;
}

export interface StringField extends FieldOf<'string', string> {
  readonly maxLength?: number;
  /** A secret: hidden as it is typed, and kept only in the keyring or vault. */
  readonly masked?: boolean;
  readonly multiline?: boolean;
}

export interface ChoiceField<Choice extends string = string> extends FieldOf<'choice', Choice> {
  readonly choices: readonly Choice[];
  /** What to show in place of a choice's own name. */
  readonly labels?: Readonly<Record<string, string>>;
}

export interface ListField extends FieldOf<'list', readonly string[]> {
  /** Restricts the items to these, which makes the field a multiple selection. */
  readonly choices?: readonly string[];
}

export interface PathField extends FieldOf<'path', string> {
  readonly kind?: 'file' | 'folder';
}

/** Its value is text that `parseColor` reads. */
export type ColorField = FieldOf<'color', string>;

/** Its value is the name of an account. */
export interface AccountField extends FieldOf<'account', string> {
  /** Offers only accounts of this protocol. */
  readonly protocol?: string;
}

/** Text to read in a form. It takes no value. */
export type LabelField = FieldOf<'label', undefined>;

/** One declaration serves a pref, an account option and a request's field. */
export type Field =
  | BoolField
  | IntField
  | StringField
  | ChoiceField
  | ListField
  | PathField
  | ColorField
  | AccountField
  | LabelField;

export type Fields = Readonly<Record<string, Field>>;
export type FieldValue = Field['default'];
export type ValuesOf<F extends Fields> = { readonly [Key in keyof F]: F[Key]['default'] };

type Declared<F extends Field> = Omit<F, 'type' | 'default'> & { readonly default?: F['default'] };

type DeclaredChoice<Choice extends string> = Omit<ChoiceField<Choice>, 'type' | 'default'> & {
  readonly default?: NoInfer<Choice>;
};

/** Builders for prefs and account options. With no default, a value starts off, empty or first. */
export const pref = {
  bool: (spec: Declared<BoolField>): BoolField => ({ type: 'bool', default: false, ...spec }),
  int: (spec: Declared<IntField>): IntField => ({ type: 'int', default: spec.min ?? 0, ...spec }),
  string: (spec: Declared<StringField>): StringField => ({ type: 'string', default: '', ...spec }),
  choice: <const Choice extends string>(spec: DeclaredChoice<Choice>): ChoiceField<Choice> => ({
    type: 'choice',
    default: spec.choices[0] as Choice,
    ...spec,
  }),
  list: (spec: Declared<ListField>): ListField => ({ type: 'list', default: [], ...spec }),
  path: (spec: Declared<PathField>): PathField => ({ type: 'path', default: '', ...spec }),
  color: (spec: Declared<ColorField>): ColorField => ({ type: 'color', default: 'white', ...spec }),
};

/** Builders for a request's fields: those of `pref`, and two that only a dialog has use for. */
export const field = {
  ...pref,
  account: (spec: Declared<AccountField>): AccountField => ({
    type: 'account',
    default: '',
    ...spec,
  }),
  label: (spec: Declared<LabelField>): LabelField => ({
    type: 'label',
    default: undefined,
    ...spec,
  }),
};
