// Draws a recording's lanes on one time axis: the sound with S1 and S2, its spectrogram, the ECG, and the other sites if asked.
const SAMPLE_RATE_HZ = 1000;
const USUAL_PEAK = 8192;
const [LEFT, TOP, GAP, AXIS] = [44, 20, 6, 24];
const [INK, SOFT, LINE] = ["#17242b", "#4e5e67", "#d5dde1"];
const MARKS = { 1: { name: "S1", fill: "#0b5c7326", ink: "#0b5c73" }, 2: { name: "S2", fill: "#d9822b30", ink: "#8a4a00" } };

// Lightness falls steadily with level, so it reads the same in grey or to a colour-blind eye.
const HEAT = [[255, 255, 255], [253, 231, 175], [243, 150, 84], [192, 58, 92], [91, 26, 110], [12, 8, 38]];

const bytesOf = base64 => Uint8Array.from(atob(base64), letter => letter.charCodeAt(0));

export const samplesOf = trace => new Int16Array(bytesOf(trace.samples).buffer);

/** The spectrogram as a picture with a pixel for each bin of each frame. */
export function pictureOf({ frames, bins, levels, hopSeconds, binHz }) {
  const canvas = Object.assign(document.createElement("canvas"), { width: frames, height: bins });
  const image = new ImageData(frames, bins);
  bytesOf(levels).forEach((level, i) => {
    const place = (level / 256) * (HEAT.length - 1);
    const [from, to] = HEAT.slice(Math.floor(place));
    const colour = from.map((value, part) => value + (to[part] - value) * (place % 1));
    image.data.set([...colour, 255], 4 * ((bins - 1 - (i % bins)) * frames + Math.floor(i / bins)));
  });
  canvas.getContext("2d").putImageData(image, 0, 0);
  return { canvas, hopSeconds, topHz: (bins - 1) * binHz };
}

export class Scope {
  start = 0;
  cursor = 0;

  /** Each is { height, name, samples }, with `isEcg` for the ECG; or { height, picture }. */
  lanes = [];

  constructor(canvas, { seconds, marks, rPeaks }) {
    Object.assign(this, { canvas, seconds, marks, rPeaks, span: Math.min(seconds, 5), pen: canvas.getContext("2d") });
  }

  get width() {
    return this.canvas.clientWidth - LEFT;
  }

  timeAt(offsetX) {
    return this.start + ((offsetX - LEFT) / this.width) * this.span;
  }

  scrollTo(start) {
    this.start = Math.max(0, Math.min(start, this.seconds - this.span));
    this.draw();
  }

  /** Keeps the given moment where it is on the screen. */
  zoom(factor, about) {
    const share = Math.max(0, Math.min(1, (about - this.start) / this.span));
    const fixed = this.start + share * this.span;
    this.span = Math.min(this.seconds, Math.max(0.3, this.span * factor));
    this.scrollTo(fixed - share * this.span);
  }

  /** Turns the page when the cursor leaves it: a trace that stands still is easier to read than one that slides. */
  moveCursor(time) {
    this.cursor = Math.max(0, Math.min(time, this.seconds));
    const isSeen = this.cursor >= this.start && this.cursor <= this.start + this.span;
    this.scrollTo(isSeen ? this.start : this.cursor - (this.cursor < this.start ? 0.5 : 0.02) * this.span);
  }

  draw() {
    const { canvas, pen } = this;
    const bottom = this.lanes.reduce((y, lane) => y + lane.height + GAP, TOP) - GAP;
    canvas.style.height = `${bottom + AXIS}px`;
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = (bottom + AXIS) * devicePixelRatio;
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.font = `12px ${getComputedStyle(canvas).fontFamily}`;
    let y = TOP;
    for (const lane of this.lanes) {
      pen.save();
      pen.beginPath();
      pen.rect(LEFT, y, this.width, lane.height);
      pen.clip();
      lane.picture ? this.#spectrogram(lane, y) : this.#waveform(lane, y);
      pen.restore();
      this.#frame(lane, y);
      y += lane.height + GAP;
    }
    this.#axis(bottom);
    if (this.#x(this.cursor) >= LEFT) {
      this.#upright(this.#x(this.cursor), TOP, bottom, "#d11a2a", 2);
    }
  }

  #x(time) {
    return LEFT + ((time - this.start) / this.span) * this.width;
  }

  #upright(x, from, to, colour, width = 1) {
    this.pen.fillStyle = colour;
    this.pen.fillRect(Math.round(x - width / 2), from, width, to - from);
  }

  #text(text, x, y, align, colour = SOFT) {
    Object.assign(this.pen, { textAlign: align, fillStyle: colour });
    this.pen.fillText(text, x, y);
  }

  #ticks(step) {
    const first = Math.ceil(this.start / step);
    return Array.from({ length: Math.floor((this.start + this.span) / step) - first + 1 }, (_, i) => (first + i) * step);
  }

  #waveform({ samples, height, isEcg }, y) {
    const { pen } = this;
    if (isEcg) {
      // The 40 and 200 ms of ECG paper, where they are far enough apart to be seen.
      for (const [step, colour] of [[0.04, "#fbe6e6"], [0.2, "#efb9b9"]].filter(([step]) => (step / this.span) * this.width > 4)) {
        this.#ticks(step).forEach(time => this.#upright(this.#x(time), y, y + height, colour));
      }
      this.rPeaks.forEach(time => this.#upright(this.#x(time), y, y + 6, INK, 2));
    } else {
      for (const [from, to, kind] of this.marks) {
        pen.fillStyle = MARKS[kind].fill;
        pen.fillRect(this.#x(from), y, this.#x(to) - this.#x(from), height);
      }
    }

    // With many samples to a pixel, each pixel's extremes are drawn, so that no click is lost.
    const [middle, gain] = isEcg ? [y + 0.64 * height, (0.52 * height) / USUAL_PEAK] : [y + height / 2, (0.4 * height) / USUAL_PEAK];
    const stride = Math.max(1, Math.floor((this.span * SAMPLE_RATE_HZ) / this.width / 2));
    const last = Math.min(samples.length, (this.start + this.span) * SAMPLE_RATE_HZ + stride + 1);
    pen.beginPath();
    for (let n = stride * Math.floor((this.start * SAMPLE_RATE_HZ) / stride); n < last; n += stride) {
      const some = samples.subarray(n, n + stride);
      const extremes = [Math.min(...some), Math.max(...some)].sort((a, b) => some.indexOf(a) - some.indexOf(b));
      extremes.forEach(value => pen.lineTo(this.#x(n / SAMPLE_RATE_HZ), middle - gain * value));
    }
    Object.assign(pen, { strokeStyle: INK, lineWidth: isEcg ? 1.3 : 1, lineJoin: "round" });
    pen.stroke();
  }

  #spectrogram({ picture: { canvas, hopSeconds }, height }, y) {
    const [left, binHeight] = [this.#x(-hopSeconds / 2), height / (canvas.height - 1)];
    this.pen.drawImage(canvas, left, y - binHeight / 2, this.#x((canvas.width - 0.5) * hopSeconds) - left, height + binHeight);
  }

  #frame({ name, picture, height }, y) {
    const { pen } = this;
    Object.assign(pen, { strokeStyle: LINE, lineWidth: 1 });
    pen.strokeRect(LEFT + 0.5, y + 0.5, this.width - 1, height - 1);
    if (picture) {
      this.#text("Hz", LEFT - 6, y + 9, "right");
      [100, 200, 300, 400].forEach(hz => this.#text(hz, LEFT - 6, y + height * (1 - hz / picture.topHz) + 4, "right"));
    } else {
      pen.fillStyle = "#ffffffd9";
      pen.fillRect(LEFT + 1, y + height - 18, pen.measureText(name).width + 10, 17);
      this.#text(name, LEFT + 6, y + height - 5, "left", INK);
    }
  }

  #axis(bottom) {
    const pixelsPerSecond = this.width / this.span;
    const step = [0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20].find(step => step * pixelsPerSecond > 70) ?? 30;
    const isInside = x => x >= LEFT && x < LEFT + this.width - 16;
    for (const time of this.#ticks(step).filter(time => isInside(this.#x(time)))) {
      this.#upright(this.#x(time), bottom, bottom + 5, SOFT);
      this.#text(`${time.toLocaleString(document.documentElement.lang)} s`, this.#x(time), bottom + 18, "center");
    }
    for (const [from, to, kind] of pixelsPerSecond > 60 ? this.marks : []) {
      if (isInside(this.#x((from + to) / 2))) {
        this.#text(MARKS[kind].name, this.#x((from + to) / 2), TOP - 6, "center", MARKS[kind].ink);
      }
    }
  }
}
