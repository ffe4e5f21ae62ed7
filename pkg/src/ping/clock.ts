// The time of the pings, and their one timer.
//
// While the program holds the event loop, answers wait unread. That is not the servers' fault, so while calls are under
// way this clock gains at most `LONGEST_STEP_MS` between two beats of the timer.
import { tick } from "#bindings/ping";
import { enter } from "./enter.js";

const BEAT_MS = 50;
const LONGEST_STEP_MS = 100;

let timeAtBeat = 0;
let realTimeAtBeat = performance.now();
let timer: ReturnType<typeof setTimeout> | undefined;
let timerIsDue = Number.POSITIVE_INFINITY;
let isRunning = false;

export function now(): number {
  const passed = performance.now() - realTimeAtBeat;
  return timeAtBeat + (isRunning ? Math.min(passed, LONGEST_STEP_MS) : passed);
}

function mark(): void {
  timeAtBeat = now();
  realTimeAtBeat = performance.now();
  timerIsDue = Number.POSITIVE_INFINITY;
  clearTimeout(timer);
}

function beat(): void {
  mark();
  wakeAt(timeAtBeat + BEAT_MS);
  enter(tick);
}

export function wakeAt(time: number): void {
  if (!isRunning || time >= timerIsDue) return;
  // In this order, an overflow of the stack cannot leave the pings with no timer.
  const later = timer;
  timer = setTimeout(beat, Math.max(Math.ceil(time - now()), 1));
  timerIsDue = time;
  clearTimeout(later);
}

/** Tells whether any call is under way. With none, no timer is left. */
export function setRunning(running: boolean): void {
  if (running === isRunning) return;
  mark();
  isRunning = running;
  wakeAt(timeAtBeat + BEAT_MS);
}
