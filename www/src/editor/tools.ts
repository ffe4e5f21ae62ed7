// What the tools do to the document. With a selection they change it. With a caret in the box they set the style of
// what is typed next, and with a caret elsewhere they change its line.
import type { Mark, MarkType, Node } from "prosemirror-model";
import type { Transaction } from "prosemirror-state";
import { type Decoration, schema } from "./schema.js";

type Range = [from: number, to: number];
/** The transaction or the state in which a tool acts. */
type Scene = Pick<Transaction, "doc" | "selection" | "storedMarks">;
export type Tool = (transaction: Transaction, isCaretInBox: boolean) => unknown;

const { color: COLOR, paint: PAINT } = schema.marks;

export function marksAtCaret({ storedMarks, selection }: Scene): readonly Mark[] {
  return storedMarks ?? selection.$from.marks();
}

/** Absent where the tool acts on what is typed next. */
function targetOf({ selection }: Scene, isCaretInBox: boolean): Range | undefined {
  const { empty, from, to, $from } = selection;
  if (!empty) return [from, to];
  return isCaretInBox || $from.parent.childCount === 0 ? undefined : [$from.start(), $from.end()];
}

function inlinesIn(doc: Node, range: Range = [0, doc.content.size]): { node: Node; from: number; to: number }[] {
  const found: ReturnType<typeof inlinesIn> = [];
  doc.nodesBetween(...range, (node, from) => {
    if (node.isInline) found.push({ node, from, to: from + node.nodeSize });
  });
  return found;
}

/** The marks of all that can be seen of the target. */
export function marksOfTarget(scene: Scene, isCaretInBox: boolean): readonly Mark[] {
  const target = targetOf(scene, isCaretInBox);
  if (!target) return marksAtCaret(scene);
  const nodes = inlinesIn(scene.doc, target).map(({ node }) => node);
  const visible = nodes.filter(({ text }) => text?.trim() !== "");
  const [first, ...rest] = visible.length > 0 ? visible : nodes;
  return first?.marks.filter((mark) => rest.every(({ marks }) => mark.isInSet(marks))) ?? [];
}

function restyle(transaction: Transaction, target: Range | undefined, removed: MarkType[], added?: Mark): void {
  if (target) {
    for (const type of removed) transaction.removeMark(...target, type);
    if (added) transaction.addMark(...target, added);
  } else {
    const kept = marksAtCaret(transaction).filter(({ type }) => !removed.includes(type));
    transaction.setStoredMarks(added?.addToSet(kept) ?? kept);
  }
}

export function toggle(decoration: Decoration): Tool {
  const type = schema.marks[decoration];
  return (transaction, isCaretInBox) => {
    const wasOn = type.isInSet(marksOfTarget(transaction, isCaretInBox));
    restyle(transaction, targetOf(transaction, isCaretInBox), [type], wasOn ? undefined : type.create());
  };
}

export const clearStyle: Tool = (transaction, isCaretInBox) =>
  restyle(transaction, targetOf(transaction, isCaretInBox), Object.values(schema.marks));

/** A colour lies over a gradient, which would else start again after it. */
export function color(value: string): Tool {
  return (transaction, isCaretInBox) => {
    const target = targetOf(transaction, isCaretInBox);
    const paintGoesOn = PAINT.isInSet(transaction.selection.$to.nodeAfter?.marks ?? []);
    restyle(transaction, target, target || paintGoesOn ? [] : [PAINT], COLOR.create({ value }));
    if (target) removeHiddenPaints(transaction);
  };
}

function removeHiddenPaints(transaction: Transaction): void {
  const groupOf = ({ marks }: Node) => PAINT.isInSet(marks)?.attrs.group;
  const inlines = inlinesIn(transaction.doc);
  const seen = new Set(inlines.map(({ node }) => (COLOR.isInSet(node.marks) ? undefined : groupOf(node))));
  for (const { node, from, to } of inlines) if (!seen.has(groupOf(node))) transaction.removeMark(from, to, PAINT);
}

/** A number that no gradient of the document has. */
export function freeGroup(doc: Node): number {
  return inlinesIn(doc).reduce(
    (free, { node }) => Math.max(free, 1 + (PAINT.isInSet(node.marks)?.attrs.group ?? 0)),
    0,
  );
}

/** A gradient needs text to show on: that of the gradient at the caret, else the line. After a space, a new one starts. */
function paintTargetOf(transaction: Transaction, isCaretInBox: boolean): Range | undefined {
  const { empty, $from } = transaction.selection;
  if (empty && isCaretInBox) {
    if (!$from.nodeAfter && $from.parent.textContent.endsWith(" ")) return undefined;
    const old = PAINT.isInSet($from.marks());
    const painted = inlinesIn(transaction.doc).filter(({ node }) => old?.isInSet(node.marks));
    const [first, last] = [painted[0], painted.at(-1)];
    if (first && last) return [first.from, last.to];
  }
  return targetOf(transaction, false);
}

/** `tag` is MiniMessage's, without its brackets: `gradient:red:blue` or `rainbow`. Each line gets all its colours. */
export function paint(tag: string): Tool {
  return (transaction, isCaretInBox) => {
    const target = paintTargetOf(transaction, isCaretInBox);
    const apply = (range?: Range) =>
      restyle(transaction, range, [COLOR], PAINT.create({ tag, group: freeGroup(transaction.doc) }));
    if (!target) return apply();
    const [from, to] = target;
    transaction.doc.nodesBetween(from, to, (line, start) => {
      apply([Math.max(from, start), Math.min(to, start + line.nodeSize)]);
      return false;
    });
  };
}

function selectedLines({ doc, selection }: Scene): { line: Node; start: number }[] {
  const lines: ReturnType<typeof selectedLines> = [];
  doc.forEach((line, start) => {
    if (start < selection.to && selection.from < start + line.nodeSize) lines.push({ line, start });
  });
  return lines;
}

export function isCentered(scene: Scene): boolean {
  return selectedLines(scene).every(({ line }) => line.attrs.centered);
}

export function align(centered: boolean): Tool {
  return (transaction) => {
    const { storedMarks } = transaction;
    for (const { line, start } of selectedLines(transaction).reverse()) {
      transaction.setNodeAttribute(start, "centered", centered);
      // Spaces that centred it by hand. Those under a line are a rule.
      const words = inlinesIn(line).flatMap(({ node, from }) => {
        const isRule = schema.marks.underlined.isInSet(node.marks) || schema.marks.strikethrough.isInSet(node.marks);
        const index = isRule ? 0 : (node.text?.search(/[^ ]/) ?? 0);
        return index < 0 ? [] : [from + index];
      });
      transaction.delete(start + 1, start + 1 + (words[0] ?? 0));
    }
    transaction.setStoredMarks(storedMarks);
  };
}

/** The next line goes on with the alignment and the style of this one. A gradient that ends here starts again. */
export function breakLine(transaction: Transaction): Transaction {
  let marks = marksAtCaret(transaction);
  transaction.deleteSelection();
  const old = PAINT.isInSet(marks);
  if (old && !transaction.selection.$from.nodeAfter) {
    marks = PAINT.create({ ...old.attrs, group: freeGroup(transaction.doc) }).addToSet(marks);
  }
  return transaction.split(transaction.selection.from).ensureMarks(marks).scrollIntoView();
}
