// Shows the frames that come, and sends back clicks and keys. The host puts those into their one form.
"use strict";

const canvas = document.querySelector("canvas");
// Input methods, dead keys and pasting deliver text only to a field.
const field = document.querySelector("textarea");
const socket = new WebSocket(`ws://${location.host}${location.pathname}socket`);

let shown = Promise.resolve();
socket.onmessage = ({ data }) => {
  if (typeof data === "string") {
    document.title = JSON.parse(data);
    return;
  }
  shown = shown.then(async () => {
    const frame = await createImageBitmap(data, { colorSpaceConversion: "none" });
    canvas.width = frame.width;
    canvas.height = frame.height;
    canvas.getContext("2d").drawImage(frame, 0, 0);
    frame.close();
  });
};
socket.onclose = () => {
  document.body.className = "ended";
  document.querySelector("p").hidden = false;
};

function send(event) {
  if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify(event));
}

document.addEventListener("mousedown", (event) => {
  event.preventDefault(); // the field keeps the focus
  field.focus({ preventScroll: true });
  if (event.target !== canvas) return;
  const box = canvas.getBoundingClientRect();
  send({ type: "click", x: Math.floor(event.clientX - box.left), y: Math.floor(event.clientY - box.top) });
});

const notKeys = ["", "Alt", "AltGraph", "CapsLock", "Control", "Dead", "Meta", "Process", "Shift", "Unidentified"];
field.addEventListener("keydown", (event) => {
  if (event.isComposing || notKeys.includes(event.key)) return;
  const held = event.getModifierState("AltGraph") ? ["shift"] : ["alt", "ctrl", "meta", "shift"];
  const modifiers = held.filter((name) => event[`${name}Key`]);
  send({ type: "key", key: event.key, modifiers: modifiers.join(), repeat: event.repeat });
  // The browser keeps its shortcuts and its function keys.
  if (!modifiers.includes("ctrl") && !modifiers.includes("meta") && !/^F\d/.test(event.key)) event.preventDefault();
});

function sendTyped(event) {
  if (event.isComposing) return;
  for (const character of field.value) send({ type: "key", text: character });
  field.value = "";
}
field.addEventListener("input", sendTyped);
field.addEventListener("compositionend", sendTyped);

// A page that the browser keeps for its Back button has been left all the same.
window.addEventListener("pagehide", () => socket.close());
field.focus({ preventScroll: true });
