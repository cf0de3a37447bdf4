export type SymbolKind = 'function' | 'method' | 'class' | 'interface' | 'type' | 'enum' | 'constant';

/** How one type of syntax node declares a symbol. */
export interface Rule {
  /** Without one, the node is no symbol itself, and only lends its name to its members. */
  kind?: SymbolKind;
  /** The field that holds the name; by default `name`. */
  name?: string;
  /** A name that does not fit this declares nothing. */
  named?: RegExp;
  /** Taken out of the name. */
  strip?: RegExp;
  /** The field that names the type of which this is a method. */
  receiver?: string;
  /** A field whose type of node, if it is listed, decides the kind. */
  value?: [field: string, kinds: Record<string, SymbolKind>];
  /** A constant counts only if its statement starts with this. */
  keyword?: string;
}

/** Plain data, so that it can be sent to the thread that parses. */
export interface Language {
  /** As @vscode/tree-sitter-wasm names it. */
  grammar: string;
  /** By the type of node. */
  declarations: Record<string, Rule>;
  /** The types of node that only hold declarations. */
  wrappers: string[];
}

const words = (text: string): string[] => text.trim().split(/\s+/);

const ofKind = (kind: SymbolKind, types: string): Record<string, Rule> =>
  Object.fromEntries(words(types).map((type) => [type, { kind }]));

const CALLABLE = {
  arrow_function: 'function',
  function_expression: 'function',
  generator_function: 'function',
  class: 'class',
} as const;

const script = (grammar: string): Language => ({
  grammar,
  declarations: {
    ...ofKind('function', 'function_declaration generator_function_declaration function_signature'),
    ...ofKind('method', 'method_definition method_signature abstract_method_signature'),
    ...ofKind('class', 'class_declaration abstract_class_declaration'),
    ...ofKind('interface', 'interface_declaration'),
    ...ofKind('type', 'type_alias_declaration'),
    ...ofKind('enum', 'enum_declaration'),
    internal_module: {},
    module: { strip: /^['"].*/ },
    variable_declarator: { kind: 'constant', keyword: 'const', value: ['value', { ...CALLABLE, object: 'constant' }] },
    public_field_definition: { value: ['value', CALLABLE] },
    field_definition: { name: 'property', value: ['value', CALLABLE] },
    pair: { name: 'key', value: ['value', CALLABLE] },
    assignment_expression: {
      name: 'left',
      strip: /^(?:module\.)?exports(?:\.|$)|\.prototype\b/g,
      value: ['right', { ...CALLABLE, object: 'constant' }],
    },
  },
  wrappers: words(`export_statement ambient_declaration expression_statement statement_block lexical_declaration
    variable_declaration`),
});

const GO: Language = {
  grammar: 'go',
  declarations: {
    ...ofKind('function', 'function_declaration'),
    ...ofKind('method', 'method_elem'),
    ...ofKind('type', 'type_alias'),
    ...ofKind('constant', 'const_spec'),
    method_declaration: { kind: 'method', receiver: 'receiver' },
    type_spec: { kind: 'type', value: ['type', { interface_type: 'interface' }] },
  },
  wrappers: words('type_declaration const_declaration'),
};

const PYTHON: Language = {
  grammar: 'python',
  declarations: {
    ...ofKind('function', 'function_definition'),
    ...ofKind('class', 'class_definition'),
    type_alias_statement: { kind: 'type', name: 'left', strip: /\[.*/s },
    assignment: { kind: 'constant', name: 'left', named: /^_*[A-Z][A-Z\d_]*$/ },
  },
  wrappers: words(`decorated_definition expression_statement block if_statement elif_clause else_clause try_statement
    except_clause`),
};

const RUST: Language = {
  grammar: 'rust',
  declarations: {
    ...ofKind('function', 'function_item function_signature_item macro_definition'),
    ...ofKind('type', 'struct_item union_item type_item'),
    ...ofKind('interface', 'trait_item'),
    ...ofKind('enum', 'enum_item'),
    ...ofKind('constant', 'const_item static_item'),
    mod_item: {},
    impl_item: { receiver: 'type' },
  },
  wrappers: words('foreign_mod_item declaration_list'),
};

const CLASS_BASED = {
  ...ofKind('class', 'class_declaration record_declaration'),
  ...ofKind('interface', 'interface_declaration annotation_type_declaration'),
  ...ofKind('enum', 'enum_declaration'),
  ...ofKind('method', 'method_declaration constructor_declaration'),
};

const JAVA: Language = { grammar: 'java', declarations: CLASS_BASED, wrappers: ['enum_body_declarations'] };

const C_SHARP: Language = {
  grammar: 'c-sharp',
  declarations: {
    ...CLASS_BASED,
    ...ofKind('type', 'struct_declaration delegate_declaration'),
    ...ofKind('function', 'local_function_statement'),
  },
  wrappers: words(`namespace_declaration file_scoped_namespace_declaration declaration_list global_statement preproc_if
    preproc_elif preproc_else`),
};

const ENDINGS: [string, Language][] = [
  ['ts mts cts', script('typescript')],
  ['tsx', script('tsx')],
  ['js mjs cjs jsx', script('javascript')],
  ['go', GO],
  ['py pyi', PYTHON],
  ['rs', RUST],
  ['java', JAVA],
  ['cs', C_SHARP],
];

/** Those that the build ships. */
export const GRAMMARS: string[] = ENDINGS.map(([, { grammar }]) => grammar);

const BY_ENDING = new Map(ENDINGS.flatMap(([endings, language]) => words(endings).map((ending) => [ending, language])));

export const languageOf = (path: string): Language | undefined => BY_ENDING.get(/\.(\w+)$/.exec(path)?.[1] ?? '');
