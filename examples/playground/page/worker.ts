import { evaluate, type Question } from "./evaluate.ts";

addEventListener("message", ({ data }: MessageEvent<Question>) => postMessage(evaluate(data)));
postMessage("ready");
