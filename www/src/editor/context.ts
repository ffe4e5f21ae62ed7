// What the editor holds beside the document. It changes by a step of its own, so that one history undoes everything.
// Attributes of the document would do that too, but a change of those redraws the box, which ends a composition.
import type { Edition } from "motdkit";
import type { Node } from "prosemirror-model";
import { Plugin } from "prosemirror-state";
import { Step, StepResult } from "prosemirror-transform";
import type { SourceText } from "#editor";
import type { Draft } from "./draft.js";

/** The last source that came from outside the box. While the document is this one, the source stays as it is. */
export interface Origin {
  source: SourceText;
  doc: Node;
  /** The edition for which a person wrote it. Absent if the page did. */
  typedFor: Edition | undefined;
  hasPastesSince: boolean;
}

export interface Context {
  origin: Origin;
  settings: Omit<Draft, "text" | "format">;
}

export class ContextStep extends Step {
  constructor(
    readonly before: Context,
    readonly after: Context,
  ) {
    super();
  }

  apply(doc: Node): StepResult {
    return StepResult.ok(doc);
  }

  invert(): Step {
    return new ContextStep(this.after, this.before);
  }

  map(): Step {
    return this;
  }

  toJSON(): never {
    throw new Error("The history is never stored.");
  }
}

export function contextPlugin(first: Context): Plugin<Context> {
  return new Plugin({
    state: {
      init: () => first,
      apply: ({ steps }, context) => steps.findLast((step) => step instanceof ContextStep)?.after ?? context,
    },
  });
}
