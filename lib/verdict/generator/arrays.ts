import { demand, join, js, TRUE, type Code } from "./code.ts";
import { CHILD, childAt, type Emitters } from "./generator.ts";

/** Runs the statements for each item from an index on, with its index in `k` and its value in `x`. */
export const forEachItem = (from: number, statements: Code): Code =>
  js`for(let k=${from};k<v.length;k++){const x=v[k];${statements}}`;

export const arrayEmitters: Emitters<"elements" | "contains"> = {
  elements: {
    body({ prefix, rest }, generator) {
      const positions = prefix.flatMap((plan, index) => {
        const test = generator.test(plan, childAt(index));
        return test === TRUE ? [] : js`if(v.length>${index}){const x=v[${index}];${demand(test)}}`;
      });
      const test = generator.test(rest, CHILD);
      return js`${join(positions)}${test === TRUE ? js`` : forEachItem(prefix.length, demand(test))}return true`;
    },
  },

  contains: {
    body({ plan, min, max }, generator) {
      const onMatch = max === Infinity ? js`if(++n>=${min})return true` : js`n++`;
      return js`let n=0;${forEachItem(0, js`if(${generator.test(plan, CHILD)})${onMatch}`)}return n>=${min}&&n<=${max}`;
    },
  },
};
