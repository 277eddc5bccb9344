// The script of `interact`: its controls, and below them the latest result.
import type { Field, InteractData, InteractReply } from "../display/fields.js";
import { addStyle, create, dataOf, defineElement, keepKeys } from "./element.js";
import { isJupyter } from "./host.js";
import { definePlot } from "./plot-element.js";
import { defineTable } from "./table-element.js";
import { connect } from "./widget.js";

const STYLE = `
  smorph-interact {
    & fieldset { display: flex; flex-wrap: wrap; align-items: center; gap: 0.4em 1.6em; min-width: 0; margin: 0 0 0.6em; padding: 0; border: 0; }
    & label { display: flex; align-items: center; gap: 0.5em; max-width: 100%; margin: 0; font-weight: normal; }
    & input[type=range] { width: 12em; min-width: 0; accent-color: #0072b2; }
    & output { min-width: 3em; padding: 0; font-variant-numeric: tabular-nums; }
    & select { min-width: 0; font: inherit; color: inherit; background: var(--jp-layout-color1, none); border: 1px solid #8888; border-radius: 3px; padding: 0.2em; }
    & .smorph-result { overflow-x: auto; }
    & .smorph-result[aria-busy=true] { opacity: 0.5; transition: opacity 0.2s 0.3s; }
  }`;

interface Input {
  label: HTMLElement;
  get(): number;
  set(value: number): void;
}

function inputOf(field: Field): Input {
  const label = (...parts: HTMLElement[]): HTMLElement => create("label", {}, field.name, ...parts);
  if (field.kind === "menu") {
    const menu = create("select", {}, ...field.choices.map((choice) => create("option", {}, choice)));
    return {
      label: label(menu),
      get: () => menu.selectedIndex,
      set: (selectedIndex) => Object.assign(menu, { selectedIndex }),
    };
  }
  if (field.kind === "checkbox") {
    const box = create("input", { type: "checkbox" });
    return {
      label: label(box),
      get: () => Number(box.checked),
      set: (value) => Object.assign(box, { checked: value === 1 }),
    };
  }
  const [min, max, step] = [field.min, field.max, field.step].map(String);
  const slider = create("input", { type: "range", min, max, step, ariaLabel: field.name });
  const shown = create("output");
  const set = (value: number): void => {
    slider.value = shown.value = String(value);
  };
  slider.oninput = () => set(slider.valueAsNumber);
  return { label: label(slider, shown), get: () => Number(shown.value), set };
}

function attach(holder: HTMLElement): () => void {
  const { id, fields, state: first } = dataOf<InteractData>(holder) as InteractData;
  const result = holder.querySelector(".smorph-result") as HTMLElement;
  const inputs = fields.map(inputOf);
  const title = isJupyter() ? "" : "These controls work in a running notebook";
  const form = create(
    "fieldset",
    { className: "smorph-controls", disabled: true, title },
    ...inputs.map(({ label }) => label),
  );
  const state = (): number[] => inputs.map((input) => input.get());
  const onState = (values: number[]): void => {
    for (const [k, input] of inputs.entries()) input.set(values[k]);
  };
  // An output that is attached again, or has lost its kernel, goes on showing its last result. Its controls must match that.
  const matchResult = (): void => onState(result.dataset.state?.split(",").map(Number) ?? first);
  matchResult();
  holder.querySelector(".smorph-controls")?.replaceWith(form);
  keepKeys(form);

  const connection = connect<number[], InteractReply>(holder, id, {
    onState,
    onReply(reply) {
      result.innerHTML = reply.html;
      result.dataset.state = String(reply.state);
      result.ariaBusy = String(String(reply.state) !== String(state()));
    },
    onConnection(isConnected) {
      form.disabled = !isConnected;
      result.ariaBusy = "false";
      if (!isConnected) matchResult();
    },
  });
  form.oninput = () => {
    result.ariaBusy = "true";
    connection.send(state());
  };
  return connection.close;
}

// A later result may be of any kind, and its own script would not run.
definePlot();
defineTable();
addStyle("interact", STYLE);
defineElement("smorph-interact", attach);
