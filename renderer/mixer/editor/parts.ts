/** A Shadertoy file holds the code of several passes inside JSON. The editor shows one at a time. */

export interface Parts {
  /** One empty name for a plain file. */
  readonly names: readonly string[];
  textOf(index: number): string;
  /** The whole file, with this part changed. */
  withText(index: number, text: string): string;
}

interface RenderPass {
  name?: string;
  type?: string;
  code: string;
}

function passesIn(data: unknown): RenderPass[] | undefined {
  const shader = (Array.isArray(data) ? data[0] : data) as {
    Shader?: unknown;
    renderpass?: RenderPass[];
  } | null;
  return shader?.Shader ? passesIn(shader.Shader) : shader?.renderpass;
}

export function partsOf(file: string): Parts {
  try {
    const passes = passesIn(JSON.parse(file));
    if (passes?.every(({ code }) => typeof code === 'string') && passes.length > 0) {
      return {
        names: passes.map(({ name, type }) => name || type || 'Image'),
        textOf: (index) => passes[index]?.code ?? '',
        withText(index, code) {
          const data: unknown = JSON.parse(file);
          passesIn(data)![index]!.code = code;
          return JSON.stringify(data, null, 1);
        },
      };
    }
  } catch {
    // It is plain code.
  }
  return { names: [''], textOf: () => file, withText: (_, text) => text };
}
