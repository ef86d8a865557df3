// Steps through the chosen witness. Choosing one needs no script.
"use strict";

/** Scrolls a pane, but not the page, to bring an element to its middle. */
function reveal(element, pane) {
  const inner = element.getBoundingClientRect();
  const outer = pane.getBoundingClientRect();
  const margin = Math.min(60, outer.height / 8);
  if (inner.top < outer.top + margin || inner.bottom > outer.bottom - margin) {
    pane.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
  }
  if (inner.left < outer.left + margin || inner.right > outer.right - margin) {
    pane.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
  }
}

class Explorer {
  constructor(root) {
    this.root = root;
    root.querySelector(".choices").addEventListener("change", () => this.open());
    root.addEventListener("click", (event) => this.click(event.target));
    this.open();
  }

  /** Starts at the last step of the chosen witness, where the versions part. */
  open() {
    this.chosen = this.root.querySelector(".choices :checked").value;
    this.steps = [...this.root.querySelectorAll(`.witness.of-${this.chosen} li[value]`)];
    this.show(this.steps.length - 1);
  }

  click(target) {
    if (target.dataset.move) this.show(this.position + Number(target.dataset.move));
    if (this.steps.includes(target)) this.show(this.steps.indexOf(target));
  }

  show(position) {
    const step = this.steps[position];
    if (!step) return;
    this.position = position;
    this.root.querySelector("[aria-current]")?.removeAttribute("aria-current");
    step.setAttribute("aria-current", "step");
    reveal(step, step.parentElement);
    const locals = step.title ? ` · locals in ${step.title}` : "";
    const state = `Step ${step.value} of ${this.steps.at(-1).value}: ${step.textContent}${locals}`;
    this.root.querySelector(".state").textContent = state;
    for (const side of ["old", "new"]) this.point(side, step.dataset[side]);
  }

  /** Puts the cursor on an element. A version that does not take the step shows where it parts instead. */
  point(side, id) {
    const canvas = this.root.querySelector(`figure.${side} .canvas`);
    const cursor = canvas.querySelector(".cursor");
    if (!cursor) return;
    if (id) cursor.setAttribute("href", `#${id}`);
    else cursor.removeAttribute("href");
    const target = id ? document.getElementById(id) : canvas.querySelector(`.of-${this.chosen} .flag`);
    if (target) reveal(target, canvas);
  }

  /** How much of the window's height it fills. */
  visibleHeight() {
    const box = this.root.getBoundingClientRect();
    return Math.min(box.bottom, window.innerHeight) - Math.max(box.top, 0);
  }
}

document.body.classList.add("live");
const explorers = [...document.querySelectorAll(".explorer")].map((root) => new Explorer(root));

/** The one with the focus if it can be seen, and else the one that fills most of the window. */
function activeExplorer() {
  const visible = explorers.filter((explorer) => explorer.visibleHeight() > 0);
  visible.sort((a, b) => b.visibleHeight() - a.visibleHeight());
  return visible.find((explorer) => explorer.root.contains(document.activeElement)) ?? visible[0];
}

// Up and down are left to the browser, which moves through the witnesses if the list has the focus.
document.addEventListener("keydown", (event) => {
  const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (!move || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const explorer = activeExplorer();
  if (!explorer) return;
  event.preventDefault();
  explorer.show(explorer.position + move);
});

// Going back to the page restores the chosen radio buttons without a change event.
window.addEventListener("pageshow", () => explorers.forEach((explorer) => explorer.open()));
