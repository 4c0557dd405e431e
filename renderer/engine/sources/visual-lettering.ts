/** Sets a visual's type with the browser's fonts, and keeps it as a texture. */
import type { Frame } from '../../../app/model/effect';
import { clamp } from '../../../app/model/math';
import type { Drawn, Uniforms } from '../../../app/model/picture';
import { STAGE_HEIGHT, type Lettering, type Typesetting } from '../../../app/model/visual';
import { bindForUpload } from '../gl/context';
import type { Gpu } from '../gl/gpu';

export interface Sheet {
  draw(lettering: Lettering, frame: Frame): Drawn;
  /** About what was drawn last. */
  readonly uniforms: Uniforms;
  clear(): void;
}

type Pen = OffscreenCanvasRenderingContext2D;

/** Pieces of text and the size of the whole, in ems. */
interface Layout {
  readonly pieces: readonly { text: string; x: number; y: number }[];
  readonly width: number;
  readonly height: number;
  readonly align: CanvasTextAlign;
}

const MAX_SIDE = 4096;
const MEASURING_SIZE = 100;
const LINE_HEIGHT = 1.15;
/** Room for accents and outlines, which also keeps the sheet's edge empty. */
const MARGIN = 0.25;
/** No font has a glyph for it, so it shows what a missing one looks like. */
const NONCHARACTER = '\u{ffff}';

const PLAIN: Typesetting = {
  weight: 700,
  italic: false,
  align: 'left',
  wrap: 0,
  spacing: 0,
  leading: LINE_HEIGHT,
  stroke: 0,
};

function setFont(pen: Pen, font: string, size: number, { weight, italic, spacing }: Typesetting): void {
  const generic = /^(serif|monospace|cursive|fantasy|system-ui)$/.test(font) ? font : 'sans-serif';
  pen.font = `${italic ? 'italic ' : ''}${weight} ${size}px "${font.replace(/["\\\p{Cc}]/gu, '')}", ${generic}`;
  pen.letterSpacing = `${spacing * size}px`;
}

/** A word that is wider than `fits` allows gets a line to itself. */
function broken(paragraph: string, fits: (line: string) => boolean): string[] {
  const lines: string[] = [];
  for (const word of paragraph.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && fits(longer)) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

function layLines(pen: Pen, text: string, { align, wrap, spacing, leading, stroke }: Typesetting): Layout {
  // The spacing after the last letter is no part of the line.
  const widthOf = (line: string): number =>
    Math.max(0, pen.measureText(line).width / MEASURING_SIZE - spacing);
  const lines = text
    .split(/\r\n?|\n/)
    .flatMap((paragraph) => (wrap > 0 ? broken(paragraph, (line) => widthOf(line) <= wrap) : paragraph));
  const widest = Math.max(...lines.map(widthOf));
  const [lean, margin] = [{ left: 0, centre: 0.5, right: 1 }[align], MARGIN + stroke];
  return {
    pieces: lines.map((line, row) => ({
      text: line,
      x: margin + lean * (widest - widthOf(line)),
      y: margin + 0.5 * LINE_HEIGHT + row * leading,
    })),
    width: widest + 2 * margin,
    height: LINE_HEIGHT + (lines.length - 1) * leading + 2 * margin,
    align: 'left',
  };
}

function layGlyphs(pen: Pen, text: string): Layout {
  function boxOf(glyph: string): string {
    const { width, actualBoundingBoxAscent, actualBoundingBoxRight } = pen.measureText(glyph);
    return [width, actualBoundingBoxAscent, actualBoundingBoxRight].join();
  }
  const missing = boxOf(NONCHARACTER);
  const all = Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
  const known = all.filter((glyph) => boxOf(glyph) !== missing);
  const glyphs = known.length > 0 ? known : all;
  const side = Math.max(1, Math.ceil(Math.sqrt(glyphs.length)));
  return {
    pieces: glyphs.map((glyph, i) => ({ text: glyph, x: (i % side) + 0.5, y: Math.floor(i / side) + 0.55 })),
    width: side,
    height: side,
    align: 'center',
  };
}

export function createSheet({ gl, pool }: Gpu): Sheet {
  const held = pool.holder();
  let drawnAs = '';
  let setSize = 0;
  let uniforms: Uniforms = {};

  function set({ text, font, layout, outline, size, setting = PLAIN }: Lettering): void {
    const canvas = new OffscreenCanvas(1, 1);
    const pen = canvas.getContext('2d', { willReadFrequently: true })!;
    setFont(pen, font, MEASURING_SIZE, setting);
    const { pieces, width, height, align } = (layout === 'lines' ? layLines : layGlyphs)(pen, text, setting);
    const em = Math.min(size, MAX_SIDE / Math.max(width, height));
    Object.assign(canvas, { width: Math.ceil(width * em), height: Math.ceil(height * em) });
    setFont(pen, font, em, setting);
    Object.assign(pen, { textAlign: align, textBaseline: 'middle', lineJoin: 'round' });
    if (setting.stroke > 0 && !outline) {
      Object.assign(pen, { strokeStyle: 'black', lineWidth: 2 * setting.stroke * em });
      for (const piece of pieces) pen.strokeText(piece.text, piece.x * em, piece.y * em);
    }
    const lineWidth = Math.max(1, setting.stroke * em || em / 40);
    Object.assign(pen, { fillStyle: 'white', strokeStyle: 'white', lineWidth });
    for (const piece of pieces)
      pen[outline ? 'strokeText' : 'fillText'](piece.text, piece.x * em, piece.y * em);

    held.hold(pool.take({ width: canvas.width, height: canvas.height }));
    bindForUpload(gl, held.target!.texture);
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, true);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, gl.RGBA, gl.UNSIGNED_BYTE, canvas);
    uniforms = { sheet: [width, height], glyphs: pieces.length };
  }

  return {
    draw(lettering, { drawSize }) {
      // In octaves, so that moving the size seldom sets the type again, and a smooth read skips no texel.
      const shown = clamp((lettering.size * drawSize.height) / STAGE_HEIGHT, 8, 512);
      // Type that pumps across an octave keeps the larger sheet.
      if (shown > setSize || shown < setSize / 2.6) setSize = 2 ** Math.ceil(Math.log2(shown));
      const wanted = { ...lettering, size: setSize };
      const key = JSON.stringify(wanted);
      if (key !== drawnAs) set(wanted);
      drawnAs = key;
      return held.target!;
    },
    get uniforms() {
      return uniforms;
    },
    clear() {
      held.hold();
      drawnAs = '';
    },
  };
}
