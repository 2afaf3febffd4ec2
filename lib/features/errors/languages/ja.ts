import type { DataKeyword, Difference, Facts, Language, Size } from "../wording/language.ts";
import type { Words } from "../wording/words.ts";

const actual = (found: string | undefined): string => (found === undefined ? "" : `実際は${found}です。`);

const mismatch = ({ expected, found }: Facts["choice"]): string => `${expected}が必要です。${actual(found)}`;

const didYouMean = (suggestion: string | undefined, { quote }: Words): string =>
  suggestion === undefined ? "" : `${quote(suggestion)}の誤りではありませんか？`;

const DIFFERENCES = { normalization: "Unicode正規化", invisible: "不可視文字", spaces: "前後の空白" };

const likeness = (differences: readonly Difference[] | undefined, { and }: Words): string =>
  differences === undefined
    ? ""
    : `両者の違いは${and(differences.map((each) => DIFFERENCES[each]))}だけです。`;

function amount({ minimum, maximum }: Size, { number }: Words, counter: string): string {
  if (maximum === undefined) return `${number(minimum ?? 0)}${counter}以上`;
  if (!minimum) return `${number(maximum)}${counter}以下`;
  return `${minimum === maximum ? "ちょうど" : `${number(minimum)}〜`}${number(maximum)}${counter}`;
}

const OTHER_FIELD: Readonly<Record<DataKeyword, string>> = {
  const: "#と同じ値である必要があります。",
  not: "#と異なる値である必要があります。",
  enum: "#に含まれる値のいずれかである必要があります。",
  minimum: "#の値以上である必要があります。",
  maximum: "#の値以下である必要があります。",
  exclusiveMinimum: "#の値より大きい必要があります。",
  exclusiveMaximum: "#の値より小さい必要があります。",
  multipleOf: "#の値の倍数である必要があります。",
  minLength: "文字数は#の値以上である必要があります。",
  maxLength: "文字数は#の値以下である必要があります。",
  minItems: "要素数は#の値以上である必要があります。",
  maxItems: "要素数は#の値以下である必要があります。",
  minProperties: "プロパティ数は#の値以上である必要があります。",
  maxProperties: "プロパティ数は#の値以下である必要があります。",
  pattern: "#のパターンに一致する必要があります。",
  format: "#が示す形式である必要があります。",
  required: "#に列挙されたプロパティが必要です。",
  uniqueItems: "#がfalseでない限り、要素は重複できません。",
};

/** Japanese. Machine-translated: no speaker has checked it. */
export const ja: Language = {
  locale: "ja",
  isMachineTranslated: true,
  phrases: {
    types: {
      null: "null",
      boolean: "真偽値",
      integer: "整数",
      number: "数値",
      string: "文字列",
      array: "配列",
      object: "オブジェクト",
    },
    typed: (type, value) => `${type === "string" ? "文字列" : "数値"}${value}`,
    range: (range, words) =>
      `${words.bounds(range, { minimum: "#以上", exclusiveMinimum: "#超", maximum: "#以下", exclusiveMaximum: "#未満" }).join("")}の数値`,
    length: (size, words) => `${amount(size, words, "文字")}の文字列`,
    itemCount: (size, words) => `${amount(size, words, "個")}の要素`,
    propertyCount: (size, words) => `${amount(size, words, "個")}のプロパティ`,
    multipleOf: (divisor) => `${divisor}の倍数`,
    pattern: (pattern) => `${pattern}に一致する文字列`,
    format: (format) => `${format}形式の値`,
    object: (members) => `${members}を持つオブジェクト`,
    member: (name, expected) => `${name}（${expected}）`,
    schema: (name) => `スキーマ${name}に一致する値`,
    more: (count) => `ほか${count}件`,
  },
  messages: {
    type: mismatch,
    enum: (facts, words) =>
      mismatch(facts) + didYouMean(facts.suggestion, words) + likeness(facts.differences, words),
    range: mismatch,
    length: mismatch,
    itemCount: mismatch,
    propertyCount: mismatch,
    multipleOf: mismatch,
    pattern: mismatch,
    format: mismatch,
    choice: mismatch,
    not: ({ expected, found }) => `${expected}は使用できません。${actual(found)}`,
    nothing: () => "スキーマはここでどの値も許可していません。",
    required: ({ property, expected, misspelling, differences }, words) =>
      `必須プロパティ${words.quote(property)}がありません。` +
      (expected === undefined ? "" : `${expected}を指定してください。`) +
      (misspelling === undefined ? "" : `${words.quote(misspelling)}はその綴り間違いではありませんか？`) +
      likeness(differences, words),
    requiredMany: ({ properties }, { quote, and }) =>
      `必須プロパティ${and(properties.map(quote))}がありません。`,
    requiredChoice: ({ choices }, { sets }) =>
      `必須プロパティがありません。${sets(choices)}を追加してください。`,
    dependency: ({ property, trigger }, { quote }) =>
      `${quote(trigger)}がある場合は、プロパティ${quote(property)}が必要です。`,
    unknownProperty: ({ property, suggestion, expected, differences }, words) =>
      `${words.quote(property)}は想定外のプロパティです。` +
      (expected === undefined
        ? didYouMean(suggestion, words) + likeness(differences, words)
        : `使用できる名前は${expected}です。`),
    forbiddenProperty: ({ property, trigger, annotation }, { quote }) =>
      `${trigger === undefined ? "ここでは" : `${quote(trigger)}がある場合は`}、${annotation ? `${annotation} の` : ""}プロパティ${quote(property)}を使用できません。`,
    conflict: ({ properties }, { quote, and }) =>
      `プロパティ${and(properties.map(quote))}は同時に使用できません。`,
    idleNullable: ({ problem }) =>
      `${problem}スキーマには "nullable": true がありますが、これは OpenAPI 3.0 で同じ場所の "type" に null を加えるだけです。looseNullable オプションを使うと、ここで null が許可されます。`,
    propertyName: ({ property, problem }, { quote }) =>
      `プロパティ名${quote(property)}は無効です。${problem}`,
    unexpectedItem: ({ index, maximum }, words) =>
      `インデックス${words.number(index)}の要素は想定外です。` +
      (maximum === undefined ? "" : `要素は${amount({ maximum }, words, "個")}にしてください。`),
    uniqueItems: ({ indexes }, { number, and }) =>
      `要素は重複できませんが、インデックス${and(indexes.map(number))}の要素が同じです。`,
    contains: (facts, words) =>
      `${facts.expected}である要素が${amount(facts, words, "個")}必要です。実際は${words.number(facts.count)}個です。`,
    union: ({ count }, { number }) => `${number(count)}個の選択肢のどれにも一致しません。`,
    ambiguous: ({ expected }) => `一致する選択肢は1つだけでなければなりませんが、${expected}に一致します。`,
    otherField: ({ keyword, field }, { quote }) => OTHER_FIELD[keyword].replace("#", () => quote(field)),
    keyword: ({ keyword }, { quote }) => `${quote(keyword)}を満たしていません。`,
    invalid: () => "スキーマに一致しません。",
    truncated: ({ isPredicate }) =>
      isPredicate
        ? "には、ほかにも問題がある可能性があります。"
        : "上限に達したため、ほかにも問題がある可能性があります。",
  },
};
