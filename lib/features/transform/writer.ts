// Writes the function of one fitter. Its parameters are the value `v`, its depth `d` and the transformation `r`. It
// reads each member or item once, into `x`, and both reshapes and judges it. Whatever is rare it hands over to the
// reshaper, with the value as it was given, `g`, and the verdict and the count of mistakes as they stood, `w` and `m`.

import {
  ANY,
  ARRAY,
  NON_JSON,
  OBJECT,
  STRING,
  typeOf,
  type TypeSet,
} from "../../base/values/instance-type.ts";
import { isPlain, isComposite, setMember } from "../../base/values/members.ts";
import { findCycle } from "../../compiler/in-place.ts";
import { subschemasOf } from "../../compiler/reach.ts";
import { isUpperLimit } from "../../compiler/size-limits.ts";
import type { KeywordNode, SchemaNode } from "../../dialects/ast.ts";
import type { Engine } from "../../verdict/engine.ts";
import { join, js, TRUE, unless, type Code } from "../../verdict/generator/code.ts";
import { CHILD, self, type Generator } from "../../verdict/generator/generator.ts";
import type { LinkConstant } from "../../verdict/generator/load.ts";
import { MOST_BRANCHES, switchOnName } from "../../verdict/generator/objects.ts";
import { hasType } from "../../verdict/generator/type-tests.ts";
import { CheckWriter } from "./checks.ts";
import { coerced } from "./coercion.ts";
import { deepCopy, emptyLike, namesIn, shallowCopy } from "./copying.ts";
import type { Fitter, Mode } from "./fitter.ts";
import { MOST_NESTED_WATCHES } from "./harm.ts";
import { reachesDefault } from "./reach.ts";
import type { Reshaper } from "./reshaper.ts";
import type { ShapeTable } from "./shape-table.ts";
import { COMPOSITE, STRUCTURAL, type Default, type Shape, type Slot } from "./shape.ts";

export interface Workshop {
  readonly mode: Mode;
  readonly engine: Engine;
  readonly shapes: ShapeTable;
  readonly reshaper: Reshaper;
  readonly generator: Generator;
  readonly link: LinkConstant;
  /** Whether the value that made the fitter hot had no prototype. It decides only what is fastest. */
  readonly expectsDictionaries: boolean;
}

const HAND_OVER = js`break common;`;

/** After an object has changed, so many more are expected to. */
const EAGERNESS = 16;

/** It is about the value as a whole, and is asked when the members and items are done. */
const isOwn = ({ kind }: KeywordNode): boolean => !STRUCTURAL.has(kind);

/** It spares the members and items of an outsized value their checks. */
const isShield = (node: KeywordNode): boolean => isUpperLimit(node) && (node.appliesTo & COMPOSITE) !== 0;

const heightOf = (value: unknown): number =>
  isComposite(value)
    ? 1 + Object.values(value).reduce((most: number, child) => Math.max(most, heightOf(child)), 0)
    : 0;

export class FitWriter {
  readonly #fitter: Fitter;
  readonly #shape: Shape;
  readonly #shop: Workshop;
  readonly #link: LinkConstant;
  readonly #checks: CheckWriter;
  readonly #judges: boolean;

  constructor(fitter: Fitter, shop: Workshop) {
    this.#fitter = fitter;
    this.#shape = fitter.shape;
    this.#shop = shop;
    this.#link = shop.link;
    this.#checks = new CheckWriter(shop.engine, shop.generator, shop.link);
    this.#judges = shop.mode.judges;
  }

  write(): Code {
    return js`function fit(v,d,r){const g=v,w=r.isValid,m=r.mistakes.found;common:{${this.#body()}}r.isValid=w;r.mistakes.found=m;return r.handOver(${this.#link(this.#shape)},g,d)}`;
  }

  #body(): Code {
    const shape = this.#shape;
    const { mode, engine, reshaper } = this.#shop;
    const { defaults } = mode.changes;
    const mayFill = defaults && shape.mayFill;
    if (shape.types === 0 || findCycle(shape.given)) return HAND_OVER;
    if (mayFill && shape.alternatives && shape.alternatives.length <= MOST_BRANCHES)
      return this.#union(shape.alternatives);
    if (!this.#isCommon(mayFill)) return this.#judges && !mayFill ? this.#verdictFirst() : HAND_OVER;

    const fills = new Map(
      (defaults ? shape.memberDefaults : []).map((each) => [String(each.key), reshaper.fill(each)]),
    );
    // What is filled in goes unjudged below.
    const isUnfit = ({ key, shape: own }: Default): boolean =>
      !own.accepts(fills.get(String(key)), 1, engine);
    if (mode.changes.forcesDefaults && shape.memberDefaults.some(isUnfit)) return HAND_OVER;
    const isDelicate = shape.hasBranches || (mayFill && shape.fragile.length > 0);
    // The reshaper knows what to do near the limit on depth.
    const deepest = Math.min(
      engine.guards.maxDepth - 1 - heightOf([...fills.values()]),
      isDelicate ? MOST_NESTED_WATCHES - 1 : Infinity,
    );
    const { types } = shape;
    const forObjects =
      types & OBJECT ? js`if(${hasType(js`v`, OBJECT, types)}){${this.#members(fills)}}else ` : js``;
    const forArrays =
      types & ARRAY ? js`if(${hasType(js`v`, ARRAY, types & ~OBJECT)}){${this.#items()}}` : js`;`;
    const start = js`if(d>${deepest}${types & NON_JSON ? js`||v===undefined` : js``})${HAND_OVER}
      ${this.#coerce()}${unless(this.#checks.holds(shape, isShield), HAND_OVER)}`;
    if (!isDelicate) return js`${start}${forObjects}${forArrays}${this.#demand(this.#holds(isOwn))}return v`;

    // Branches that take no defaults leave a valid value as it is, and defaults that leave it valid have done no harm.
    const isValid = this.#judges
      ? js`(r.isValid&&${this.#holds(isOwn)})`
      : this.#checks.verdict(shape, self(types));
    return js`${start}r.isValid=true;${forObjects}${forArrays}if(!${isValid})${HAND_OVER}r.isValid=w;return v`;
  }

  /** Coercion and removal only ever change what is invalid. */
  #verdictFirst(): Code {
    return js`return ${this.#checks.verdict(this.#shape, self(ANY))}?v:r.mend(${this.#link(this.#shape)},v,d)`;
  }

  /** The first branch that matches as it is fills in its defaults. They have done no harm if the union still holds. */
  #union(branches: readonly SchemaNode[]): Code {
    const shape = this.#shape;
    const cases = branches.map((branch) => {
      const taken = this.#shop.shapes.shapeOf([branch]);
      return js`if(${this.#checks.verdict(taken, self(COMPOSITE))})v=${this.#call(taken, js`v,d`)};else `;
    });
    const isUnfit = js`d>=${Math.min(MOST_NESTED_WATCHES, this.#shop.engine.guards.maxDepth)}||v===undefined`;
    return js`if(${isUnfit}||!${hasType(js`v`, shape.types, ANY)})${HAND_OVER}
      if(${hasType(js`v`, COMPOSITE, ANY)}){${join(cases)}${HAND_OVER}}
      ${unless(this.#checks.verdict(shape, self(ANY)), HAND_OVER)}r.isValid=w;return v`;
  }

  #isCommon(mayFill: boolean): boolean {
    const shape = this.#shape;
    const { mode } = this.#shop;
    if (
      shape.hasPatterns ||
      shape.tupleLength > 0 ||
      shape.declared.size + shape.required.size > MOST_BRANCHES
    )
      return false;
    if (mode.changes.defaults && shape.memberDefaults.some((each) => !each.shape.isConstant)) return false;
    if (!shape.hasBranches) return true;
    // With no defaults to fill in, it is quickest to ask for the verdict first, as `#verdictFirst` does.
    const branches = [...shape.choices, ...shape.unevaluated.map(([, node]) => node)].flatMap(subschemasOf);
    return mayFill && !branches.some(reachesDefault);
  }

  /** After this, `v` has one of the shape's types. */
  #coerce(): Code {
    const { types, typeNames } = this.#shape;
    const { coercion } = this.#shop.mode.changes;
    const fits = hasType(js`v`, types, ANY);
    // Only the reshaper remembers that a list was made of its item, which must not be wrapped again.
    const item = this.#shape.slot(0).shape;
    const mayWrapAgain = types & ARRAY && (item.hasBranches || (item.types !== ANY && item.types & ARRAY));
    if (!coercion || mayWrapAgain) return unless(fits, HAND_OVER);
    const convert = js`v=${this.#link(coerced)}(${this.#link(coercion)},g,${types},${this.#link(typeNames)});`;
    return unless(fits, js`${convert}${unless(fits, HAND_OVER)}`);
  }

  /** Before one of many children of a shape that may be dear. The reshaper knows which to leave as they are. */
  #unlessGivenUp({ hasBranches, types, schemas }: Shape): Code {
    const mayBeDear = hasBranches || (types & COMPOSITE && schemas.size > 0);
    return mayBeDear ? js`if(r.mistakes.found>r.mistakes.most)${HAND_OVER}` : js``;
  }

  /** `o` is the new list. */
  #items(): Code {
    const { shape } = this.#shape.slot(0);
    if (this.#judges && shape.schemas.size === 0) return js``;
    const each = this.#child(shape, js`(o??=v.slice())[k]=x;`);
    return js`let o${this.#judges ? js`` : js`=v.slice()`};for(let k=0;k<v.length;k++){${this.#unlessGivenUp(shape)}let x=v[k];${each}}v=o??v;`;
  }

  /**
   * `o` is the new object, which a verdict needs only if there is a change, `h`. `n` counts the required members that
   * have no default, and `s0`, `s1` and so on tell that a member with a default has been seen.
   */
  #members(fills: ReadonlyMap<string, unknown>): Code {
    const shape = this.#shape;
    const filled = [...fills.keys()].filter((name) => fills.get(name) !== undefined);
    const counted = new Set(this.#judges ? [...shape.required].filter((name) => !filled.includes(name)) : []);
    const cases = Array.from(new Set([...shape.declared, ...shape.required]), (name) => {
      const seen = filled.includes(name)
        ? js`s${filled.indexOf(name)}=true;`
        : counted.has(name)
          ? js`n++;`
          : js``;
      return [name, this.#member(shape.slot(name), seen, name)] as const;
    });
    const loop = js`let n=0${join(filled.map((_, index) => js`,s${index}=false`))};
      ${this.#loop()}${switchOnName(cases)}${this.#unlessGivenUp(shape.otherMembers.shape)}${this.#member(shape.otherMembers, js``)}}`;
    const fill = join(
      filled.map(
        (name, index) =>
          js`if(!s${index}){const x=${this.#fresh(fills.get(name))};${this.#change(js``)}${this.#store(name)}}`,
      ),
    );
    if (!this.#judges) return js`if(!${this.#link(isPlain)}(v))${HAND_OVER}const o={};${loop}${fill}v=o;`;
    const eagerness = js`${this.#link(this.#fitter)}.eagerness`;
    return js`let o=${eagerness}>0?${this.#link(emptyLike)}(v):undefined,h=false;${loop}${fill}${this.#demand(js`(n===${counted.size})`)}
      if(h){v=o;${eagerness}=${EAGERNESS}}else if(o!==undefined)${eagerness}--;`;
  }

  /** An object with no prototype is kept as a dictionary, which `Object.keys` lists faster than `for…in` does. */
  #loop(): Code {
    if (!this.#shop.expectsDictionaries) return js`for(const k in v){`;
    return js`const ks=${this.#link(namesIn)}(v);for(let i=0;i<ks.length;i++){const k=ks[i];`;
  }

  /** For the member at `k`. Each has a load of its own, as in the code for verdicts. */
  #member({ shape, isUnknown }: Slot, whenKept: Code, name?: string): Code {
    const load = js`let x=v[${this.#shop.expectsDictionaries && name !== undefined ? name : js`k`}];if(x===undefined)${HAND_OVER}`;
    const change = this.#change(js`,k`);
    if (isUnknown && this.#shop.mode.changes.removeAdditional) return js`${load}${change}`;
    const store = this.#judges ? js`if(o!==undefined)${this.#store(name)}` : this.#store(name);
    return js`${load}${this.#child(shape, change)}${whenKept}${store}`;
  }

  /** Notes a change, and catches up with the members that were passed over: all, or those before `end`. */
  #change(end: Code): Code {
    return this.#judges ? js`h=true;o??=${this.#link(shallowCopy)}(v${end});` : js``;
  }

  /** Sets the member of that name, or else at `k`. */
  #store(name: string | undefined): Code {
    if (name !== undefined && name !== "__proto__") return js`o[${name}]=x;`;
    return js`${this.#link(setMember)}(o,${name ?? js`k`},x);`;
  }

  /** Reshapes `x` and judges it. A scalar of the right type needs no call. */
  #child(shape: Shape, whenChanged: Code): Code {
    if (this.#judges && shape.schemas.size === 0) return js``;
    const call = this.#call(shape, js`x,d+1`);
    const replace = (result: Code): Code => js`const y=${result};if(y!==x&&y===y){x=y;${whenChanged}}`;
    const scalars: TypeSet = shape.types & ~COMPOSITE;
    if (scalars === 0 || findCycle(shape.given)) return replace(call);
    const isScalar = hasType(js`x`, scalars, ANY);
    const isValid =
      this.#judges || shape.choices.length > 0
        ? this.#checks.verdict(shape, { ...CHILD, types: scalars })
        : TRUE;
    const check =
      shape.choices.length > 0
        ? unless(isValid, replace(js`r.mend(${this.#link(shape)},x,d+1)`))
        : this.#demand(isValid);
    const general = js`if(${isScalar}){${check}}else{${replace(call)}}`;

    // The commonest coercion, of a string to the first type named, is written out.
    const { coercion } = this.#shop.mode.changes;
    const convert =
      coercion && coercion.from & ~scalars & STRING ? coercion.to[shape.typeNames[0]!] : undefined;
    if (!convert || shape.choices.length > 0) return general;
    const isConverted = js`typeof x==="string"&&(z=${this.#link(convert)}(x),${hasType(js`z`, scalars, ANY)})`;
    return js`let z;if(${isConverted}){x=z;${whenChanged}${check}}else ${general}`;
  }

  /** Calls the shape's fitter. A call that has only ever had one target can be inlined, so the stand-in has its own. */
  #call(shape: Shape, valueAndDepth: Code): Code {
    const { mode, shapes } = this.#shop;
    const fitter = this.#link(mode.fitterOf(shapes.behindReferences(shape)));
    return js`${fitter}.fit!==undefined?${fitter}.fit(${valueAndDepth},r):r.warm(${fitter},${valueAndDepth})`;
  }

  /** An expression for a new copy of a default. */
  #fresh(value: unknown): Code {
    if (!isComposite(value)) return this.#link(value);
    if (Object.keys(value).length === 0) return typeOf(value) === ARRAY ? js`[]` : js`{}`;
    return js`${this.#link(deepCopy)}(${this.#link(value)},0,Infinity)`;
  }

  #demand(condition: Code): Code {
    return this.#judges ? unless(condition, js`r.isValid=false`) : js``;
  }

  #holds(isWanted: (node: KeywordNode) => boolean): Code {
    return this.#judges ? this.#checks.holds(this.#shape, isWanted) : TRUE;
  }
}
